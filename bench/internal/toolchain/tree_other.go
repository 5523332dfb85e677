//go:build !unix && !windows

package toolchain

import "os/exec"

func runTree(cmd *exec.Cmd) error { return cmd.Run() }
