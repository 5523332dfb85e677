//go:build !unix

package toolchain

import (
	"os"
	"os/exec"
	"runtime"
	"strconv"
)

// cancelTree makes cancelling cmd end its children too.
func cancelTree(cmd *exec.Cmd) {
	if runtime.GOOS == "windows" {
		cmd.Cancel = func() error {
			return exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run()
		}
	}
}

// PeakMemory returns 0: this system does not say how much memory a finished process used.
func PeakMemory(*os.ProcessState) int64 { return 0 }
