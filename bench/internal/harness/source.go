package harness

import "embed"

// Source holds the rest of this package, to be copied into a temporary module.
//
//go:embed harness.go parts.go scan.go steer.go time.go
var Source embed.FS
