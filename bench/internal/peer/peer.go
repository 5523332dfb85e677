// Package peer writes the lexers that deltalex is compared with, from the same
// rules and with the same interface: one call gives one token.
//
// A peer is trusted no further than its checksum, so it may get rare cases
// wrong where handling them would slow it down.
package peer

import (
	"bytes"
	"context"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"os/exec"
	"path"
	"regexp"
	"strings"
	"text/template"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench/internal/toolchain"
	"github.com/deltalex/deltalex/spec/dlx"
)

// A Peer is another way to get a lexer.
type Peer struct {
	Name string
	// Options holds the sets of options worth trying. Which is fastest
	// depends on the spec and the input, so each is built.
	Options []string
	// Native is set if the result is not a Go package but a program, named [Executable].
	Native bool
	// MaxInput, unless 0, is as many bytes as the peer has time to scan.
	MaxInput int
	// Module, unless empty, is the path and version of a library that is the peer.
	Module string
	// Differs, unless empty, says how its job differs from that of the spec.
	Differs string
	// OwnTokens is set if its tokens are not the spec's, so that no checksum applies.
	OwnTokens bool

	tools []string // the commands that it needs
	write func(j job) error
}

// Executable is the name of a native peer's program in its folder.
const Executable = "lexer.exe"

// The peers.
var (
	Re2go  = &Peer{Name: "re2go", Options: []string{"", "-s", "-b"}, tools: []string{"re2go"}, write: writeRe2go}
	Ragel  = &Peer{Name: "ragel", Options: []string{"-G2"}, tools: []string{"ragel"}, write: writeRagel}
	Flex   = &Peer{Name: "flex", Options: []string{"-Cf", "-Cfa"}, Native: true, tools: []string{"flex", "cc"}, write: writeFlex}
	Regexp = &Peer{Name: "regexp", Options: []string{""}, MaxInput: 32 << 10, write: writeRegexp}
)

// For returns the peers that may have a lexer for m.
func For(m *automata.Machine) []*Peer {
	if lexesGo(m) {
		return []*Peer{Re2go, Ragel, Flex, GoScanner, Regexp}
	}
	return []*Peer{Re2go, Ragel, Flex, Regexp}
}

// IsRival reports whether p is one of the generators of fast lexers in Go.
func (p *Peer) IsRival() bool { return p != nil && (p.Name == Re2go.Name || p.Name == Ragel.Name) }

// Installed returns an error if the peer needs a tool that is missing.
func (p *Peer) Installed() error {
	for _, tool := range p.tools {
		if _, err := exec.LookPath(tool); err != nil {
			return fmt.Errorf("%s is not installed", tool)
		}
	}
	return nil
}

// Fingerprint returns a hash of all that the peer's lexer for m depends on.
func (p *Peer) Fingerprint(ctx context.Context, m *automata.Machine) string {
	h := sha256.New()
	fmt.Fprintln(h, p.Module, p.Options, string(dlx.Format(m.Spec)))
	files, _ := fs.Glob(templates, "templates/*") // the pattern is sound
	for _, name := range files {
		text, _ := templates.ReadFile(name)
		h.Write(text)
	}
	for _, tool := range p.tools {
		version, _ := toolchain.Output(ctx, toolchain.Command(ctx, tool, "--version")) // then Write fails too
		h.Write(version)
	}
	return fmt.Sprintf("%x", h.Sum(nil))
}

// Write puts the peer's lexer for m in a folder of mod. The byte 0xff must
// follow any input that the lexer is given.
func (p *Peer) Write(ctx context.Context, mod *toolchain.Module, folder string, m *automata.Machine, options string) error {
	return p.write(job{ctx, mod, folder, m, strings.Fields(options)})
}

// A job holds the arguments of [Peer.Write].
type job struct {
	ctx     context.Context
	mod     *toolchain.Module
	folder  string
	machine *automata.Machine
	options []string
}

func (j job) path(name string) string { return path.Join(j.folder, name) }

// translate writes the rules to a file, and returns the output of running a tool on it.
func (j job) translate(file string, source []byte, tool string, args ...string) ([]byte, error) {
	if err := j.mod.Write(j.path(file), source); err != nil {
		return nil, err
	}
	return j.mod.Run(j.ctx, tool, append(append(args, j.options...), j.path(file))...)
}

//go:embed templates
var templates embed.FS

// render fills in the first of the named templates, which may use the others.
func render[T any](data T, names ...string) ([]byte, error) {
	t := template.New(names[0]).Funcs(template.FuncMap{"even": func(i int) bool { return i%2 == 0 }})
	for _, name := range names {
		if _, err := t.ParseFS(templates, "templates/"+name); err != nil {
			return nil, err
		}
	}
	var b bytes.Buffer
	err := t.Execute(&b, data)
	return b.Bytes(), err
}

func source(m *automata.Machine, n *notation, templates ...string) ([]byte, error) {
	g, err := newGrammar(m, n)
	if err != nil {
		return nil, err
	}
	return render(g, templates...)
}

// Re2goSource returns the rules of m as input for re2go.
func Re2goSource(m *automata.Machine) ([]byte, error) {
	return source(m, &re2cNotation, "lexer.tmpl", "re2go.tmpl")
}

func writeRe2go(j job) error {
	src, err := Re2goSource(j.machine)
	if err != nil {
		return err
	}
	code, err := j.translate("lexer.re", src, "re2go", "--no-debug-info")
	if err != nil {
		return err
	}
	return j.mod.Write(j.path("lexer.go"), hoistBitmaps(code))
}

// hoistBitmaps mends the output of re2go -b, which fills its table anew on
// every call and, if the table is long, overflows a byte in indexing it.
func hoistBitmaps(code []byte) []byte {
	var tables []byte
	n := 0
	code = regexp.MustCompile(`yybm := \[\d*\]byte\{[^}]*\}`).ReplaceAllFunc(code, func(decl []byte) []byte {
		n++
		tables = fmt.Appendf(tables, "\nvar bitmap%d = [...]byte%s\n", n, decl[bytes.IndexByte(decl, '{'):])
		return fmt.Appendf(nil, "yybm := &bitmap%d", n)
	})
	return append(bytes.ReplaceAll(code, []byte("+yych]"), []byte("+int(yych)]")), tables...)
}

func writeRagel(j job) error {
	src, err := source(j.machine, &ragelNotation, "lexer.tmpl", "ragel.tmpl")
	if err != nil {
		return err
	}
	_, err = j.translate("lexer.rl", src, "ragel", "-Z", "-o", j.path("lexer.go"))
	return err
}

func writeFlex(j job) error {
	src, err := source(j.machine, &flexNotation, "flex.tmpl")
	if err != nil {
		return err
	}
	if _, err := j.translate("lexer.l", src, "flex", "-o", j.path("lexer.c")); err != nil {
		return err
	}
	_, err = j.mod.Run(j.ctx, "cc", "-O2", "-w", "-o", j.path(Executable), j.path("lexer.c"))
	return err
}

func writeRegexp(j job) error {
	src, err := source(j.machine, &regexpNotation, "lexer.tmpl", "regexp.tmpl")
	if err != nil {
		return err
	}
	return j.mod.Write(j.path("lexer.go"), src)
}
