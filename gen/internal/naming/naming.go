package naming

import (
	"cmp"
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deltalex/deltalex/gen/internal/source"
	"github.com/deltalex/deltalex/spec"
)

// Options say what the names of a lexer must fit in with.
type Options struct {
	Prefix string
	Names  Names
	// Spec is the scope of the spec's Go code. Within the files, that code is
	// what stands under a line directive which names another file.
	Spec source.Scope
	// Folder is the scope of the user's files, and Lexers that of the other lexers beside them.
	Folder, Lexers source.Scope
	// Parser holds what a parser generator is going to declare in the package.
	// Even exported names give way to these.
	Parser map[string]spec.Pos
}

// foreignMark is a letter that nobody writes in a name.
const foreignMark = "ǂ"

// Foreign marks a name that is not the lexer's, though it may be spelled like
// one. [Apply] only takes the mark off.
func Foreign(name string) string { return foreignMark + name }

// Apply returns the files with their final names in them, not yet formatted.
// If the names cannot be made to fit, the error is a [spec.Diagnostics].
func Apply(files []source.File, o Options) ([]source.File, error) {
	p, err := parse(files)
	if err != nil {
		return nil, err
	}
	n := &namer{Options: o, program: p, final: map[string]string{}, private: map[string]string{}, helpers: set{}, refused: set{}}
	n.used = maps.Clone(p.words)
	for _, s := range []source.Scope{o.Folder, o.Lexers} {
		for _, names := range []map[string]spec.Pos{s.Declared, s.Imported, o.Parser} {
			for name := range names {
				n.used[name] = true
			}
		}
	}
	p.resolve(n.meansUsers)
	n.nameVisible()
	n.namePrivate()
	n.nameMembers()
	files = n.rewrite(files)
	return files, n.faults.Err()
}

// A namer decides the names of one lexer.
type namer struct {
	Options
	*program
	final   map[string]string   // of each top-level name, by its key
	private map[string]string   // what privateName has answered
	used    set                 // all that a new name must differ from
	moved   set                 // our fields and methods that the user has too
	others  map[string]spec.Pos // all that is declared beside the lexer's own code
	helpers set                 // those that stand in for predeclared names, and whether the driver uses each
	refused set
	faults  spec.Diagnostics
}

// refuse reports a fault once for each name.
func (n *namer) refuse(pos spec.Pos, name, format string, args ...any) {
	if !n.refused[name] {
		n.refused[name] = true
		n.faults = append(n.faults, spec.Diagnostic{Severity: spec.Error, Code: "go-name-taken", Pos: pos, Message: fmt.Sprintf(format, args...)})
	}
}

// forActions are the private names that the spec's code has a use for, apart from the modes.
var forActions = []string{"action", "mode", "stateFields", "kindNames"}

// meansUsers reports whether the spec's code means something of the user's by a name.
func (n *namer) meansUsers(name string) bool {
	switch {
	case n.Spec.Declares(name) || n.Spec.Imports(name):
		return true
	case n.isVisible(name), n.Prefix != "" && slices.Contains(forActions, name):
		return false // the prefix is there so that the package can have these too
	}
	return n.Folder.Declares(name)
}

// isVisible reports whether the manual promises a plain name to the spec's code.
func (n *namer) isVisible(name string) bool {
	return token.IsExported(name) || slices.Contains(n.Names.Modes, name)
}

// nameVisible names what the user's code refers to, and so cannot be moved
// aside: the API, and what the spec declares.
func (n *namer) nameVisible() {
	n.others = map[string]spec.Pos{}
	for _, declared := range []map[string]spec.Pos{n.Lexers.Declared, n.Folder.Declared, n.Parser} {
		maps.Copy(n.others, declared)
	}
	for _, name := range n.declared {
		if token.IsExported(name) {
			n.final[name] = n.visibleName(name)
			n.refuseTaken(n.final[name])
		}
	}
	for _, name := range slices.Sorted(maps.Keys(n.Spec.Imported)) {
		if n.ours[name] && n.isVisible(name) {
			n.refuse(n.Spec.Imported[name], name, "the name %s is already in use in the generated package; import the package under another name", name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(n.Spec.Declared)) {
		final, pos := n.visibleName(name), n.Spec.Declared[name]
		n.final[usersKey(name)] = final
		switch at, taken := n.takenAt(final); {
		case n.ours[name] && n.isVisible(name):
			n.refuse(pos, name, "the name %s is already in use in the generated package; choose another", name)
		case taken:
			n.refuse(pos, name, "the name %s is already in use at %v; choose another, or give the lexer a new --prefix", final, at)
		case n.Lexers.Free[final] && types.Universe.Lookup(final) != nil:
			n.refuse(pos, name, "the name %s would hide Go's built-in of that name, which another lexer in the folder needs; choose another, or give this lexer a --prefix", final)
		}
		n.others[final] = pos
	}
}

// takenAt returns where the folder has a name already. Go does not let one
// file declare what another imports.
func (n *namer) takenAt(name string) (spec.Pos, bool) {
	for _, names := range []map[string]spec.Pos{n.Folder.Declared, n.Folder.Imported, n.Lexers.Declared, n.Lexers.Imported} {
		if pos, ok := names[name]; ok {
			return pos, true
		}
	}
	return spec.Pos{}, false
}

func (n *namer) refuseTaken(name string) {
	remedy := "give the lexer a --prefix, as in --prefix Lex"
	if n.Prefix != "" {
		remedy = "give the lexer another --prefix"
	}
	other := "rename this one"
	if n.Folder.Imports(name) && !n.Folder.Declares(name) {
		other = "give this import a name of its own"
	}
	if pos, taken := n.takenAt(name); taken {
		n.refuse(pos, name, "the lexer declares %s too, so the package would not build; %s, or %s", name, remedy, other)
	}
}

// visibleName adds the prefix, and steps aside for the parser. The spec's
// actions follow, where NUMBER could otherwise turn into the parser's constant and still compile.
func (n *namer) visibleName(name string) string {
	inParser := func(name string) bool {
		_, ok := n.Parser[prefixed(n.Prefix, name)]
		return ok
	}
	if inParser(name) {
		if slices.Contains(n.Names.Kinds, name) {
			name = "Kind" + name
		}
		for n.ours[name] || n.Spec.Declares(name) || inParser(name) {
			name += "_"
		}
		n.ours[name] = true
	}
	n.used[prefixed(n.Prefix, name)] = true
	return prefixed(n.Prefix, name)
}

// prefixed gives the prefix to an exported name as it is, so that a lower-case
// prefix hides the API. Test functions keep their verb in front.
func prefixed(prefix, name string) string {
	if prefix == "" {
		return name
	}
	for _, verb := range []string{"Test", "Benchmark"} {
		if name == verb+"Lexer" {
			return verb + capitalised(prefix) + "Lexer"
		}
	}
	if token.IsExported(name) {
		return prefix + name
	}
	first, size := utf8.DecodeRuneInString(prefix)
	return string(unicode.ToLower(first)) + prefix[size:] + "_" + name
}

// Wanted returns the private names, in their plain spelling, that the spec's
// code and the user's files use without declaring them. The lexer is to keep any of these that it has.
func Wanted(prefix string, spec, folder source.Scope) (names []string) {
	for name := range spec.With(folder).Free {
		plain, isPrefixed := strings.CutPrefix(name, prefixed(prefix, ""))
		switch {
		case token.IsExported(plain), spec.Declares(plain), types.Universe.Lookup(plain) != nil:
		case isPrefixed && !folder.Declares(name), spec.Free[name] && (!folder.Declares(name) || prefix != "" && slices.Contains(forActions, name)):
			names = append(names, plain)
		}
	}
	slices.Sort(names)
	return names
}

// namePrivate names the rest. A name that the user's files use without
// declaring it stays as they spell it.
func (n *namer) namePrivate() {
	for _, name := range n.declared {
		if token.IsExported(name) {
			continue
		}
		plain := prefixed(n.Prefix, name)
		_, declared := n.others[plain]
		_, taken := n.takenAt(plain)
		wanted := n.Folder.Free[plain] || n.Prefix != "" && n.Spec.Free[plain]
		if wanted && !declared && !taken && !n.Spec.Imports(plain) && types.Universe.Lookup(plain) == nil {
			n.final[name] = plain
		} else {
			n.final[name] = n.privateName(name)
		}
	}
}

var errorVariable = regexp.MustCompile(`^err[A-Z]`)

// privateName returns a name that nothing else in the package has. The
// underscore keeps those of one prefix apart from those of another.
func (n *namer) privateName(name string) string {
	if n.private[name] == "" {
		head, tail := "dlx", name
		if errorVariable.MatchString(name) { // linters want these to begin with "err"
			head, tail = "errDlx", name[len("err"):]
		}
		if n.Prefix == "" {
			n.private[name] = n.used.claim(head + capitalised(tail))
		} else {
			n.private[name] = n.used.claim(head + n.Prefix + "_" + tail)
		}
	}
	return n.private[name]
}

// nameMembers makes room for the methods that the user gives to the lexer's types.
func (n *namer) nameMembers() {
	n.moved = set{}
	plain := map[string]string{}
	for _, name := range n.declared {
		plain[n.final[name]] = name
	}
	fit := func(m source.Member, ourType string) {
		switch {
		case !n.ours[ourType]:
		case !token.IsExported(m.Name):
			n.moved[m.Name] = true
		case n.members[member{ourType, m.Name}]:
			n.refuse(m.Pos, m.Type+"."+m.Name, "the generated type %s has its own %s; rename or remove this one", m.Type, m.Name)
		}
	}
	for _, m := range n.Folder.Members {
		if !n.Folder.Declares(m.Type) {
			fit(m, plain[m.Type])
		}
	}
	for _, m := range n.Spec.Members {
		if !n.meansUsers(m.Type) {
			fit(m, m.Type)
		}
	}
	for _, m := range slices.Concat(n.Folder.Members, n.Spec.Members) {
		n.used[m.Name] = true
	}
}

// topName returns the final spelling of the top-level name that has a key.
func (n *namer) topName(key string) string {
	return cmp.Or(n.final[key], n.final[usersKey(key)], strings.TrimSuffix(key, usersMark))
}
