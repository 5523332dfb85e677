package toolchain

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/version"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A host is a folder of the user's, inside which a module's files appear to
// lie through the go command's -overlay. They are then built by all the rules
// that hold there: go.work, replace, vendor, internal and GOFLAGS.
type host struct {
	dir     string
	guest   string            // the folder in dir that holds the files
	tags    []string          // of GOFLAGS, which our own -tags would cancel
	overlay map[string]string // likewise
}

// Join lets the module's packages import others as code in one of the folders
// could. It does nothing if they are all of the standard library.
func (m *Module) Join(ctx context.Context, imports, folders []string) error {
	env, err := GoEnv(ctx, "GOROOT", "GOFLAGS")
	if err != nil {
		return err
	}
	imports = slices.DeleteFunc(slices.Clone(imports), func(path string) bool {
		files, _ := filepath.Glob(filepath.Join(env[0], "src", path, "*.go"))
		return len(files) > 0
	})
	if len(imports) == 0 {
		return nil
	}
	var first error
	for _, dir := range m.hostFolders(ctx, imports, folders) {
		if m.host, err = newHost(dir, "_"+filepath.Base(m.Dir), env[1]); err != nil {
			return err
		}
		if m.ImportPath, err = m.tryImports(ctx, imports); err == nil || ctx.Err() != nil {
			return err
		}
		first = cmp.Or(first, err)
	}
	return fmt.Errorf("the spec's Go code imports %s, which the go command cannot find from here or from the spec; run deltalex in the module that the lexer is for\n%w",
		strings.Join(imports, ", "), first)
}

// hostFolders returns the places to try: the given ones, the folders that own
// an internal package among the imports, and the roots of a workspace's modules.
func (m *Module) hostFolders(ctx context.Context, imports, folders []string) []string {
	list := func(dir string, args ...string) []string {
		out, _ := m.runGo(ctx, dir, append([]string{"list", "-e", "-f", "{{.Dir}}"}, args...)...) // then there is no such place
		return strings.FieldsFunc(string(out), func(c rune) bool { return c == '\n' })
	}
	places := slices.Clone(folders)
	for _, folder := range folders {
		for _, dir := range list(folder, append([]string{"--"}, imports...)...) {
			if i := strings.LastIndex(filepath.ToSlash(dir)+"/", "/internal/"); i > 0 {
				places = append(places, dir[:i])
			}
		}
		places = append(places, list(folder, "-m")...)
	}
	return places
}

func newHost(dir, name, goFlags string) (*host, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	h := &host{dir: dir, guest: filepath.Join(dir, name)}
	for _, flag := range strings.Fields(goFlags) {
		switch name, value, _ := strings.Cut(strings.TrimLeft(strings.Trim(flag, `'"`), "-"), "="); name {
		case "tags":
			h.tags = strings.Split(value, ",")
		case "overlay":
			var theirs struct{ Replace map[string]string }
			data, err := os.ReadFile(value)
			if err = cmp.Or(err, json.Unmarshal(data, &theirs)); err != nil {
				return nil, fmt.Errorf("the -overlay of GOFLAGS: %w", err)
			}
			h.overlay = theirs.Replace
		}
	}
	return h, nil
}

// tryImports returns the import path that the module has in its host, or why it cannot import the packages there.
func (m *Module) tryImports(ctx context.Context, imports []string) (string, error) {
	src := []byte("package main\n")
	for _, path := range imports {
		src = fmt.Appendf(src, "import _ %q\n", path)
	}
	if err := m.Write("main.go", src); err != nil {
		return "", err
	}
	overlay, _, err := m.writeOverlay()
	if err != nil {
		return "", err
	}
	out, err := m.runGo(ctx, m.host.dir, "list", "-buildvcs=false", overlay, "-deps", "./"+filepath.Base(m.host.guest))
	listed := strings.TrimSpace(string(out)) // a package comes after those that it imports
	return listed[strings.LastIndexByte(listed, '\n')+1:], err
}

// writeOverlay returns the flag that shows the module's files in the host, and the folders there that have assembly.
func (m *Module) writeOverlay() (flag string, assembled []string, err error) {
	replace := map[string]string{}
	maps.Copy(replace, m.host.overlay)
	err = fs.WalkDir(os.DirFS(m.Dir), ".", func(name string, d fs.DirEntry, err error) error {
		shown := filepath.Join(m.host.guest, name)
		switch ext := filepath.Ext(name); {
		case err == nil && d.IsDir() && name[0] == '_':
			return fs.SkipDir
		case ext == ".s":
			assembled = append(assembled, filepath.Dir(shown))
			fallthrough
		case ext == ".go":
			replace[shown] = m.Path(name)
		}
		return err
	})
	if err != nil {
		return "", nil, err
	}
	data, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		return "", nil, err
	}
	return "-overlay=" + m.Path("overlay.json"), assembled, m.Write("overlay.json", data)
}

func (m *Module) buildInHost(ctx context.Context, tags, args []string) (err error) {
	overlay, assembled, err := m.writeOverlay()
	if err != nil {
		return err
	}
	// The assembler is started in its package's folder, so that one must exist, though empty.
	if len(assembled) > 0 && !m.NoAssembly {
		if m.NoAssembly = os.Mkdir(m.host.guest, 0o777) != nil; !m.NoAssembly {
			defer removeOnDeath(m.host.guest)()
			defer func() { err = errors.Join(err, os.RemoveAll(m.host.guest)) }()
			for _, dir := range assembled {
				if err := os.MkdirAll(dir, 0o777); err != nil {
					return err
				}
			}
		}
	}
	if tags = slices.Concat(m.host.tags, tags); m.NoAssembly {
		tags = append(tags, "purego")
	}
	// The host's go.mod may name an older Go than the lexers are written in.
	language := fmt.Sprintf("-gcflags=%s/...=-lang=%s", m.ImportPath, version.Lang("go"+m.newestGo()))
	flags := []string{"build", "-buildvcs=false", overlay, language, "-tags=" + strings.Join(tags, ",")}
	_, err = m.runGo(ctx, m.host.dir, append(flags, args...)...)
	return err
}

// runGo runs the go command as the user would in a folder, but for this machine.
func (m *Module) runGo(ctx context.Context, dir string, args ...string) ([]byte, error) {
	cmd := Command(ctx, "go", args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), m.env...)
	return Output(ctx, cmd)
}
