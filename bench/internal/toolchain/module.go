// Package toolchain builds and runs programs in a temporary Go module, and
// leaves neither files nor processes behind.
package toolchain

import (
	"context"
	"errors"
	"fmt"
	"go/build"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// ModulePath is the import path of a [Module]'s root.
const ModulePath = "lexers"

// oldestGo is the oldest language version that generated code promises to build with.
const oldestGo = "1.23"

// ErrNoGo says that there is no go command to build with.
var ErrNoGo = errors.New(`no Go toolchain: the generated lexers must be compiled, and there is no "go" command in PATH; ` +
	"install Go " + oldestGo + " or later (https://go.dev/doc/install)")

// A Module is a Go module in a temporary folder.
type Module struct {
	Dir       string
	GoVersion string // of the go command
	Arch      string // the GOARCH that is built for

	env      []string
	emulator string   // runs what is built, if the host cannot
	compiled []string // imports that are in the build cache
}

// GoEnv returns the values of the go command's variables.
func GoEnv(ctx context.Context, names ...string) ([]string, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return nil, ErrNoGo
	}
	out, err := Output(ctx, Command(ctx, "go", append([]string{"env"}, names...)...))
	if err != nil {
		return nil, err
	}
	values := strings.Split(strings.TrimSuffix(string(out), "\n"), "\n")
	if len(values) != len(names) {
		return nil, fmt.Errorf("go env printed %d values for %d names; check the Go installation", len(values), len(names))
	}
	return values, nil
}

// NewModule makes an empty module, which the caller must close.
func NewModule(ctx context.Context) (*Module, error) {
	env, err := GoEnv(ctx, "GOVERSION", "GOHOSTOS", "GOHOSTARCH", "GOCACHE")
	if err != nil {
		return nil, err
	}
	goVersion, hostOS, hostArch, cache := env[0], env[1], env[2], env[3]
	if version.IsValid(goVersion) && version.Compare(goVersion, "go"+oldestGo) < 0 {
		return nil, fmt.Errorf("the go command in PATH is %s, and the generated lexers need Go %s or later", goVersion, oldestGo)
	}
	parent, err := filepath.Abs(os.TempDir())
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp(parent, "deltalex-")
	if err != nil {
		return nil, fmt.Errorf("no place to build the lexers: %w; set TMPDIR to a folder that can be written", err)
	}
	m := &Module{Dir: dir, GoVersion: goVersion}
	m.Arch, m.emulator = target(hostOS, hostArch)
	// The tools' own temporary files go inside the module, so that they are
	// removed with it even if a tool is killed.
	scratch := m.Path("_tmp")
	m.env = append(os.Environ(),
		"GOOS="+hostOS, "GOARCH="+m.Arch, "GO111MODULE=on", "GOWORK=off", "GOFLAGS=-buildvcs=false",
		"GOTMPDIR="+scratch, "TMPDIR="+scratch)
	if cache == "off" || os.MkdirAll(cache, 0o777) != nil {
		m.env = append(m.env, "GOCACHE="+m.Path("_cache"))
	}
	err = errors.Join(
		os.Mkdir(scratch, 0o777),
		m.Write("go.mod", fmt.Appendf(nil, "module %s\n\ngo %s\n", ModulePath, oldestGo)))
	if err != nil {
		return nil, errors.Join(err, m.Close())
	}
	return m, nil
}

// target picks the host's architecture, unless this program has another that
// can be run through the go_GOOS_GOARCH_exec program that "go run" would use.
func target(hostOS, hostArch string) (arch, emulator string) {
	if runtime.GOARCH == hostArch {
		return runtime.GOARCH, ""
	}
	if emulator, err := exec.LookPath("go_" + hostOS + "_" + runtime.GOARCH + "_exec"); err == nil {
		return runtime.GOARCH, emulator
	}
	return hostArch, ""
}

// Close removes the module.
func (m *Module) Close() error { return os.RemoveAll(m.Dir) }

// Path returns the full path of a slash-separated name in the module.
func (m *Module) Path(name string) string { return filepath.Join(m.Dir, filepath.FromSlash(name)) }

// Write writes a file in the module, making its folder if need be.
func (m *Module) Write(name string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(m.Path(name)), 0o777); err != nil {
		return err
	}
	return os.WriteFile(m.Path(name), data, 0o666)
}

// Run runs a tool in the module's folder and returns its standard output.
func (m *Module) Run(ctx context.Context, tool string, args ...string) ([]byte, error) {
	cmd := Command(ctx, tool, args...)
	cmd.Dir, cmd.Env = m.Dir, m.env
	return Output(ctx, cmd)
}

// UseCallersModule lets the module import from the one around the current
// folder, if there is one, and from that one's dependencies.
func (m *Module) UseCallersModule(ctx context.Context) error {
	env, err := GoEnv(ctx, "GOMOD")
	if err != nil || env[0] == "" || env[0] == os.DevNull {
		return err
	}
	m.env = append(m.env, "GOWORK="+m.Path("go.work"))
	_, err = m.Run(ctx, "go", "work", "init", ".", filepath.Dir(env[0]))
	return err
}

// Compile compiles the package in a folder of the module, and returns how long
// that took once its imports were ready.
func (m *Module) Compile(ctx context.Context, folder string) (time.Duration, error) {
	pkg, _ := build.ImportDir(m.Path(folder), 0) // the compiler tells of any fault better
	missing := slices.DeleteFunc(pkg.Imports, func(path string) bool { return slices.Contains(m.compiled, path) })
	if len(missing) > 0 {
		// Likewise, if this fails so does the next command, and that names the line.
		_, _ = m.Run(ctx, "go", append([]string{"build", "--"}, missing...)...)
		m.compiled = append(m.compiled, missing...)
	}
	start := time.Now()
	_, err := m.Run(ctx, "go", "build", "./"+folder)
	return time.Since(start), err
}

// Link builds the module's main package with the given tags, and returns the
// path of the executable.
func (m *Module) Link(ctx context.Context, tags ...string) (string, error) {
	list := strings.Join(tags, ",")
	exe := m.Path("_bin/lexers" + list + ".exe") // Windows needs the suffix, and the others do not mind
	_, err := m.Run(ctx, "go", "build", "-tags="+list, "-ldflags=-w", "-o", exe, ".")
	return exe, err
}

// Command prepares to run an executable from [Module.Link].
func (m *Module) Command(ctx context.Context, exe string, args ...string) *exec.Cmd {
	if m.emulator != "" {
		return Command(ctx, m.emulator, append([]string{exe}, args...)...)
	}
	return Command(ctx, exe, args...)
}
