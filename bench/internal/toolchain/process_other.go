//go:build !unix

package toolchain

import "os"

// removeOnDeath does nothing here, so a process that is killed leaves the folder behind.
func removeOnDeath(string) (release func()) { return func() {} }

// PeakMemory returns 0: this system does not say how much memory a finished process used.
func PeakMemory(*os.ProcessState) int64 { return 0 }
