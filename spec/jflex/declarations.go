package jflex

import (
	"slices"
	"strings"
	"unicode"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
	"github.com/deltalex/deltalex/spec/internal/importer"
	"github.com/deltalex/deltalex/spec/internal/source"
)

// declarations reads the second section.
func (r *reader) declarations() {
	for r.more() {
		switch {
		case r.sees("%%"):
			r.line()
			return
		case r.sees("%"):
			r.directive()
		default:
			r.macro()
		}
	}
}

// otherDirectives leave the tokens as they are: they concern only the Java code.
var otherDirectives = strings.Fields(`16bit abstract apiprivate buffer byaccj char class column ctorarg cup cup2
	cupdebug cupsym debug eofclose eofthrow extends final function implements initthrow int integer intwrap line
	no-warn no_suppress_warnings notunix pack public scanerror standalone suppress switch table throws token_size_limit type
	warn yyeof yylexthrow`)

func (r *reader) directive() {
	pos := r.pos()
	r.accept("%")
	start := r.at
	r.skip("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-")
	switch name := r.File.Text[start:r.at]; {
	case r.accept("{"):
		r.block(name, pos)
	case name == "s" || name == "state" || name == "states" || name == "x" || name == "xstate" || name == "xstates":
		r.states(name[0] == 'x')
	case name == "include":
		r.include()
	case name == "caseless" || name == "ignorecase":
		r.caseless = true
	case name == "unicode":
		r.unicodeVersion(pos)
	case name == "7bit" || name == "8bit" || name == "full":
		r.Warnf(pos, importer.MeaningDiffers, "with %%%s, JFlex's scanner throws on a character that does not fit, and here . and [^x] match such a character; "+
			"if that is what you want, write %%unicode", name)
	case slices.Contains(otherDirectives, name):
		start = r.at
		r.skipArguments()
		r.describeScanner(name, strings.TrimSpace(r.File.Text[start:r.at]))
	default:
		known := append([]string{"state", "xstate", "include", "caseless", "ignorecase", "unicode", "7bit", "8bit", "full"}, otherDirectives...)
		r.Errorf(pos, "syntax", "JFlex has no directive %%%s; %s", source.Clip(name),
			source.Suggest(name, known, "if this is a flex file, say so with --notation flex"))
		r.line()
	}
}

// describeScanner takes note of what a directive says about the Java round the actions.
func (r *reader) describeScanner(directive, arguments string) {
	switch directive {
	case "byaccj":
		r.Program.ZeroStops = true
	case "ctorarg":
		r.Program.DeclareVariables(arguments)
	case "extends", "implements":
		r.Program.Inherits = true
	case "function":
		r.Program.Scanner = arguments
	case "cup":
		if r.Program.Scanner == "yylex" {
			r.Program.Scanner = "next_token"
		}
	}
}

// skipArguments moves to the end of the line, or to a comment or directive on it.
func (r *reader) skipArguments() {
	for r.rest() != "" && !r.sees("\n") && !r.sees("/*") && !r.sees("//") && !r.sees("%") {
		r.at++
	}
}

func (r *reader) unicodeVersion(pos spec.Pos) {
	r.skip(blanks)
	start := r.at
	r.skip("0123456789.")
	version := r.File.Text[start:r.at]
	if r.hasVersion = version != ""; r.hasVersion && !strings.HasPrefix(unicode.Version+".", version+".") {
		r.Warnf(pos, importer.MeaningDiffers, "properties such as \\p{L} follow Unicode %s here, not %s; list any character that must be classed as before",
			unicode.Version, source.Clip(version))
	}
}

// block reads Java code from "%name{" through "%name}".
func (r *reader) block(name string, pos spec.Pos) {
	closer := "%" + name + "}"
	n := strings.Index(r.rest(), closer)
	if n < 0 {
		r.Errorf(pos, "syntax", "this code is never closed; end it with %s", source.Clip(closer))
		r.at = len(r.File.Text)
		return
	}
	switch code := r.rest()[:n]; {
	case name == "eofval":
		if r.eofValue == nil {
			r.eofValue = &spec.Code{Pos: pos}
		}
		r.eofValue.Text += code
	case name == "eof" && !r.Program.Translate(code).DoesNothing():
		r.Port(pos, "the code in %%eof{ is not carried over; it needs porting, to an eof rule or to the caller")
	default:
		r.Code(r.Text, r.at, r.at+n, action.Head)
	}
	r.at += n
	r.line()
}

func (r *reader) states(exclusive bool) {
	for r.skip(blanks + ","); r.rest() != "" && !r.sees("\n") && !r.comment(); r.skip(blanks + ",") {
		pos := r.pos()
		name := r.name()
		if name == "" {
			r.expected("expected the name of a state")
			r.line()
			return
		}
		r.DeclareMode(name, exclusive, pos)
	}
}

// noteVersion reports the first class that depends on the version of Unicode, if the file names none.
func (r *reader) noteVersion() {
	if c := r.firstClass; c.text != "" && !r.hasVersion && !r.Failed() {
		r.Notef(c.pos, importer.MeaningDiffers, "classes such as %s follow Unicode %s here, and in JFlex the version that it or Java knows (9.0 in JFlex 1.7); "+
			"if newer characters must not match, intersect the class with \\p{Age=9.0}", source.Clip(c.text), unicode.Version)
	}
}
