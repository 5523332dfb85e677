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

// oldestGo is the oldest language version that generated code promises to build with.
const oldestGo = "1.23"

// ErrNoGo says that there is no go command to build with.
var ErrNoGo = errors.New(`no Go toolchain: the generated lexers must be compiled, and there is no "go" command in PATH; ` +
	"install Go " + oldestGo + " or later (https://go.dev/doc/install)")

// A Module is a folder of Go packages, which is a module of its own unless it
// has joined the user's.
type Module struct {
	Dir        string
	ImportPath string // of Dir
	GoVersion  string // of the go command
	Arch       string // the GOARCH that is built for
	NoAssembly bool   // the folder that it joined cannot be written, so it is built with the tag purego

	env      []string
	emulator string   // runs what is built, if the host cannot
	compiled []string // imports that are in the build cache
	host     *host    // nil unless it has joined
	release  func()   // nil if Dir outlives the module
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

// NewModule makes an empty module in a temporary folder. The caller must close it.
func NewModule(ctx context.Context) (*Module, error) {
	dir, err := os.MkdirTemp("", "deltalex-")
	if err == nil {
		dir, err = filepath.Abs(dir)
	}
	if err != nil {
		return nil, fmt.Errorf("no place to build the lexers: %w; set TMPDIR to a folder that can be written", err)
	}
	release := removeOnDeath(dir)
	m, err := OpenModule(ctx, dir)
	if err != nil {
		defer release()
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	m.release = release
	return m, nil
}

// OpenModule makes a module in a folder, whose files stay when it is closed.
func OpenModule(ctx context.Context, dir string) (*Module, error) {
	env, err := GoEnv(ctx, "GOVERSION", "GOHOSTOS", "GOHOSTARCH", "GOCACHE")
	if err != nil {
		return nil, err
	}
	goVersion, hostOS, hostArch, cache := env[0], env[1], env[2], env[3]
	if version.IsValid(goVersion) && version.Compare(goVersion, "go"+oldestGo) < 0 {
		return nil, fmt.Errorf("the go command in PATH is %s, and the generated lexers need Go %s or later", goVersion, oldestGo)
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	m := &Module{Dir: dir, ImportPath: "lexers", GoVersion: goVersion}
	m.Arch, m.emulator = target(hostOS, hostArch)
	// The tools' own temporary files go inside the module, so that they are
	// removed with it even if a tool is killed.
	scratch := m.Path("_tmp")
	m.env = []string{"GOOS=" + hostOS, "GOARCH=" + m.Arch, "GOTMPDIR=" + scratch, "TMPDIR=" + scratch}
	if cache == "off" || os.MkdirAll(cache, 0o777) != nil {
		m.env = append(m.env, "GOCACHE="+m.Path("_cache"))
	}
	return m, errors.Join(os.MkdirAll(scratch, 0o777), m.writeGoMod(oldestGo))
}

func (m *Module) writeGoMod(language string) error {
	return m.Write("go.mod", fmt.Appendf(nil, "module %s\n\ngo %s\n", m.ImportPath, language))
}

// newestGo returns the version of the go command, as go.mod would have it.
func (m *Module) newestGo() string {
	if name := strings.FieldsFunc(m.GoVersion, func(c rune) bool { return c == ' ' || c == '-' }); len(name) > 0 && version.IsValid(name[0]) {
		return strings.TrimPrefix(name[0], "go")
	}
	return oldestGo
}

// AllowNewestGo lets the module use all of the language that the go command knows.
func (m *Module) AllowNewestGo() error { return m.writeGoMod(m.newestGo()) }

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

// Close removes a module that [NewModule] made.
func (m *Module) Close() error {
	if m.release == nil {
		return nil
	}
	defer m.release()
	return os.RemoveAll(m.Dir)
}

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
	cmd.Dir = m.Dir
	cmd.Env = slices.Concat(cmd.Environ(), m.env, []string{"GO111MODULE=on", "GOWORK=off", "GOFLAGS=-buildvcs=false"})
	return Output(ctx, cmd)
}

// build runs "go build" with some tags.
func (m *Module) build(ctx context.Context, tags []string, args ...string) error {
	if m.host != nil {
		return m.buildInHost(ctx, tags, args)
	}
	_, err := m.Run(ctx, "go", append([]string{"build", "-tags=" + strings.Join(tags, ",")}, args...)...)
	return err
}

// Compile compiles the package in a folder of the module, and returns how long
// that took once its imports were ready.
func (m *Module) Compile(ctx context.Context, folder string) (time.Duration, error) {
	pkg, _ := build.ImportDir(m.Path(folder), 0) // the compiler tells of any fault better
	missing := slices.DeleteFunc(pkg.Imports, func(path string) bool { return slices.Contains(m.compiled, path) })
	if len(missing) > 0 {
		// Likewise, if this fails so does the next command, and that names the line.
		_ = m.build(ctx, nil, append([]string{"--"}, missing...)...)
		m.compiled = append(m.compiled, missing...)
	}
	start := time.Now()
	err := m.build(ctx, nil, m.ImportPath+"/"+folder)
	return time.Since(start), err
}

// Link builds the module's main package with the given tags, and returns the
// path of the executable.
func (m *Module) Link(ctx context.Context, name string, tags ...string) (string, error) {
	exe := m.Path("_bin/" + name + ".exe") // Windows needs the suffix, and the others do not mind
	return exe, m.build(ctx, tags, "-ldflags=-w", "-o", exe, m.ImportPath)
}

// CommandLine returns the words that run an executable from [Module.Link].
func (m *Module) CommandLine(exe string) []string {
	if m.emulator != "" {
		return []string{m.emulator, exe}
	}
	return []string{exe}
}
