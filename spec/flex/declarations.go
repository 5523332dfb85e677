package flex

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// definitions reads the first section, and reports whether a second one follows.
func (r *reader) definitions() bool {
	for r.more() {
		indented := r.atLineStart() && (r.sees(" ") || r.sees("\t"))
		r.skip(blanks)
		switch {
		case r.sees("\n") || r.sees("\f"):
			r.at++
		case !r.more() || r.comment():
		case indented:
			r.code(r.indentedCode())
		case r.sees("%%"):
			r.skipLine()
			return true
		case r.sees("%{"):
			r.code(r.block("\n%}"))
		case r.sees("%"):
			r.header()
			r.directive()
		case r.sees("#line") || r.sees("# "):
			r.skipLine()
		default:
			r.definition()
		}
	}
	return false
}

// header keeps the comments that open the file as those of the whole spec.
func (r *reader) header() {
	if r.Spec.Comment == "" && len(r.defs) == 0 {
		r.Spec.Comment = r.TakeComment()
	}
}

var directives = []string{"%option", "%s", "%x", "%top", "%array", "%pointer"}

func (r *reader) directive() {
	start := r.at
	r.at++
	switch name := strings.ToLower(r.name()); {
	case strings.HasPrefix(name, "option"):
		r.at = start + len("%option")
		r.options()
	case name == "top":
		r.top()
	case strings.HasPrefix(name, "s") || strings.HasPrefix(name, "x"):
		r.startConditions(name[0] == 'x')
	case slices.Contains([]string{"yyb", "yyc", "yym", "yyn", "yyt"}, name):
		if name == "yyt" {
			r.Program.ModeVariable = strings.Join(strings.Fields(r.line()), "")
		}
		r.BacksUp = r.BacksUp || name == "yym"
		r.GolexMacros = append(r.GolexMacros, r.line())
		r.skipLine()
	case name == "array" || name == "pointer" || tableSize.MatchString(name):
		r.skipLine()
	case name == "":
		r.expected("expected a directive such as %option, %s or %x")
		r.skipLine()
	default:
		r.Errorf(r.text.Pos(start), "syntax", "flex has no directive %%%s; %s", source.Clip(name),
			source.Suggest("%"+name, directives, "if this is a JFlex file, say so with --notation jflex"))
		r.skipLine()
	}
}

// tableSize matches the directives with which lex was told how large to make its tables.
var tableSize = regexp.MustCompile(`^[aceknopr][0-9]*$`)

func (r *reader) top() {
	if r.skip(blanks); !r.sees("{") {
		r.expected("expected { after %top")
		r.skipLine()
		return
	}
	end, ok := r.Program.Language.BlockEnd(r.src, r.at)
	if !ok {
		r.expected("this brace is never closed; end the %top block with }")
	}
	r.code(r.at+1, end)
	r.at = end
	r.skipLine()
}

func (r *reader) startConditions(exclusive bool) {
	for r.skip(blanks + ","); r.more() && !r.sees("\n"); r.skip(blanks + ",") {
		if r.comment() {
			continue
		}
		pos := r.text.Pos(r.at)
		name := r.name()
		if name == "" {
			r.expected("expected the name of a start condition")
			r.skipLine()
			return
		}
		r.DeclareMode(name, exclusive, pos)
	}
}

var optionSyntax = regexp.MustCompile(`^([\w+-]+)([ \t]*=[ \t]*("[^"\n]*"|[\w.+-]+))?`)

func (r *reader) options() {
	for r.skip(blanks); r.more() && !r.sees("\n"); r.skip(blanks) {
		if r.comment() {
			continue
		}
		match := optionSyntax.FindStringSubmatch(r.rest())
		if match == nil {
			if r.sees("=") {
				r.skip("= \t")
			}
			r.expected(`expected an option, written as name, noname or name="value"`)
			r.skipLine()
			return
		}
		r.option(strings.ToLower(match[1]), strings.Trim(match[3], `"`))
		r.at += len(match[0])
	}
}

// otherOptions leave the tokens as they are: they concern only the C code.
var otherOptions = strings.Fields(`align always-interactive ansi-definitions ansi-prototypes array backup
	backup-file batch bison-bridge bison-locations bufsize c++ debug default emit extra-type header header-file
	input interactive line main meta-ecs never-interactive outfile perf-report pointer prefix
	read reentrant reject rewrite stack stdinit stdout tables-file tables-verify unistd unput verbose warn`)

func (r *reader) option(name, value string) {
	on := true
	for strings.HasPrefix(name, "no") {
		name, on = name[len("no"):], !on
	}
	switch name {
	case "case-insensitive", "caseless":
		if r.flags.fold = on; r.isGolex() {
			r.Warnf(r.text.Pos(r.at), importer.MeaningDiffers, "golex ignores case only in letters outside quotes and brackets, and here it is ignored everywhere, as in flex; check the rules that have those")
		}
	case "case-sensitive", "caseful":
		r.flags.fold = !on
	case "lex-compat":
		r.lexCompat = on
	case "posix-compat", "posix":
		r.posix = on
	case "7bit", "8bit":
		r.width = widthOption{name, r.text.Pos(r.at), on == (name == "7bit")}
	case "full", "fast":
		r.tables = widthOption{name, r.text.Pos(r.at), true}
	case "ecs":
		r.tables.narrow = !on && r.tables.name != ""
	case "default":
		r.NoDefault = !on
	case "prefix":
		r.Program.Prefix = value
	case "pre-action", "post-action", "user-init", "yyterminate":
		r.Port(r.text.Pos(r.at), "%s", action.Steers("option "+name))
	case "yyread":
		if !on {
			r.Port(r.text.Pos(r.at), "%s", action.Steers("the yyread of option noyyread"))
		}
	default:
		if !slices.Contains(otherOptions, name) && !strings.HasPrefix(name, "yy") {
			known := append([]string{"case-insensitive", "caseless", "lex-compat", "posix-compat", "7bit", "8bit", "ecs", "fast", "full", "yywrap", "yylineno"}, otherOptions...)
			r.Warnf(r.text.Pos(r.at), "unknown-option", "option %s is unknown, and is passed over; %s",
				source.Clip(name), source.Suggest(name, known, "check that it does not affect the tokens"))
		}
	}
}

// A widthOption is an option that bears on how many bits of a byte the scanner reads.
type widthOption struct {
	name   string
	pos    spec.Pos
	narrow bool // it makes that 7
}

func (r *reader) checkWidth() {
	if o := cmp.Or(r.width, r.tables); o.narrow {
		r.Warnf(o.pos, importer.MeaningDiffers, "with option %s, flex's scanner may crash or loop on a byte above 0x7f, and here . and [^x] match such a byte; "+
			"if that is what you want, add %%option 8bit", o.name)
	}
}
