package importer

import "github.com/deltalex/deltalex/spec"

// This file serves a reader whose notation has no actions to translate, and
// that therefore writes the rules of [Builder.Spec] itself.

// Failed reports whether there has been an error.
func (b *Builder) Failed() bool { return b.failed() }

// Diagnostics returns what was reported, by file and position.
func (b *Builder) Diagnostics() spec.Diagnostics { return b.sorted() }

// MatchesEmpty reports whether x matches the empty string.
func (b *Builder) MatchesEmpty(x spec.Expr) bool { return b.shapes.of(x).shortest == 0 }

// NonEmpty returns x without the empty string.
func (b *Builder) NonEmpty(x spec.Expr) spec.Expr {
	if !b.MatchesEmpty(x) {
		return x
	}
	return b.shapes.nonEmpty(x)
}

// Namer returns a function that hands out distinct valid names, none of them taken.
func Namer(taken ...string) func(want string) string {
	ns := names{}
	for _, name := range taken {
		ns[name] = 1
	}
	return ns.claim
}

// JoinComments joins the comments that are not empty.
func JoinComments(comments ...string) string { return joinLines(comments...) }
