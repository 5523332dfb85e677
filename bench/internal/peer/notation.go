package peer

import (
	"errors"
	"fmt"
	"strings"

	"github.com/deltalex/deltalex/spec"
)

// A notation is the way in which a peer writes regular expressions.
type notation struct {
	bytes bool // it knows nothing of UTF-8

	group   string // opens a group that ")" closes
	between string // the parts of a sequence
	empty   string // matches the empty string

	classOpen, classClose, classBetween string
	through                             string // the ends of a range
	symbol                              func(rune) string

	field func(name string) (before, after string) // only where groups are kept
}

var (
	re2cNotation = notation{
		group: "(", between: " ", empty: `""`, classOpen: "[", classClose: "]", through: "-",
		symbol: func(c rune) string {
			if c > 0xff {
				return fmt.Sprintf(`\U%08x`, c)
			}
			return fmt.Sprintf(`\x%02x`, c)
		},
	}
	ragelNotation = notation{
		bytes: true,
		group: "(", between: " ", empty: "zlen", classOpen: "(", classClose: ")", classBetween: "|", through: "..",
		symbol: func(c rune) string { return fmt.Sprintf("0x%02x", c) },
	}
	flexNotation = notation{
		bytes: true,
		group: "(", empty: `""`, classOpen: "[", classClose: "]", through: "-",
		symbol: func(c rune) string { return fmt.Sprintf(`\x%02x`, c) },
	}
	regexpNotation = notation{
		group: "(?:", empty: "(?:)", classOpen: "[", classClose: "]", through: "-",
		symbol: func(c rune) string { return fmt.Sprintf(`\x{%x}`, c) },
	}
)

// maxPattern bounds a pattern's text, which state elimination can make exponentially long.
const maxPattern = 4 << 20

// format returns the text of a plain pattern.
func (n *notation) format(e spec.Expr) (string, error) {
	var b strings.Builder
	if n.write(&b, e); b.Len() > maxPattern {
		return "", errors.New("a pattern is too long when written as a plain regular expression")
	}
	return b.String(), nil
}

func (n *notation) write(b *strings.Builder, e spec.Expr) {
	if b.Len() > maxPattern {
		return
	}
	switch e := e.(type) {
	case spec.Class:
		n.writeClass(b, e.Set)
	case spec.Seq:
		n.writeGroup(b, e, n.between)
	case spec.Alt:
		n.writeGroup(b, e, "|")
	case spec.Group:
		before, after := n.field(e.Name)
		b.WriteString(before)
		n.write(b, e.X)
		b.WriteString(after)
	case spec.Repeat:
		b.WriteString(n.group)
		n.write(b, e.X)
		switch {
		case e.Min == 0 && e.Max == 1:
			b.WriteString("?")
		case e.Max != spec.Unbounded:
			fmt.Fprintf(b, "{%d,%d}", e.Min, e.Max)
		case e.Min == 0:
			b.WriteString("*")
		case e.Min == 1:
			b.WriteString("+")
		default:
			fmt.Fprintf(b, "{%d,}", e.Min)
		}
		b.WriteString(")")
	}
}

func (n *notation) writeGroup(b *strings.Builder, parts []spec.Expr, between string) {
	if len(parts) == 0 {
		b.WriteString(n.empty)
		return
	}
	b.WriteString(n.group)
	for i, part := range parts {
		if i > 0 {
			b.WriteString(between)
		}
		n.write(b, part)
	}
	b.WriteString(")")
}

func (n *notation) writeClass(b *strings.Builder, set spec.Set) {
	b.WriteString(n.classOpen)
	for i, r := range set {
		if i > 0 {
			b.WriteString(n.classBetween)
		}
		b.WriteString(n.symbol(r.Lo))
		if r.Hi > r.Lo {
			b.WriteString(n.through + n.symbol(r.Hi))
		}
	}
	b.WriteString(n.classClose)
}
