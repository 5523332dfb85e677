package ucd

import (
	"unicode"

	"github.com/deltalex/deltalex/spec"
)

// derived holds the properties that Unicode defines in terms of others, and
// that package unicode therefore leaves out.
var derived = map[string]func() spec.Set{
	"Any":             func() spec.Set { return spec.Alphabet(false) },
	"ASCII":           func() spec.Set { return spec.Set{{Lo: 0, Hi: unicode.MaxASCII}} },
	"Assigned":        func() spec.Set { return spec.Alphabet(false).Minus(union(unicode.Cn)) },
	"Alphabetic":      alphabetic,
	"Lowercase":       func() spec.Set { return union(unicode.Ll, unicode.Other_Lowercase) },
	"Uppercase":       func() spec.Set { return union(unicode.Lu, unicode.Other_Uppercase) },
	"Cased":           func() spec.Set { return union(unicode.LC, unicode.Other_Lowercase, unicode.Other_Uppercase) },
	"Math":            func() spec.Set { return union(unicode.Sm, unicode.Other_Math) },
	"Grapheme_Extend": func() spec.Set { return union(unicode.Me, unicode.Mn, unicode.Other_Grapheme_Extend) },
	"ID_Start":        idStart,
	"ID_Continue":     idContinue,
	"XID_Start":       func() spec.Set { return idStart().Minus(chars(notXID + notXIDStart)) },
	"XID_Continue":    func() spec.Set { return idContinue().Minus(chars(notXID)) },

	// POSIX's classes, as Unicode's standard for regular expressions extends them.
	"Alnum":  func() spec.Set { return alphabetic().Union(union(unicode.Nd)) },
	"Blank":  func() spec.Set { return union(unicode.Zs).Union(chars("\t")) },
	"Graph":  graph,
	"Print":  func() spec.Set { return graph().Union(union(unicode.Zs)) },
	"XDigit": func() spec.Set { return union(unicode.Nd, unicode.Hex_Digit) },
}

var aliases = map[string]string{
	"Alpha": "Alphabetic", "Lower": "Lowercase", "Upper": "Uppercase", "L&": "LC",
	"IDS": "ID_Start", "IDC": "ID_Continue", "XIDS": "XID_Start", "XIDC": "XID_Continue",
	"Space": "White_Space", "WSpace": "White_Space", "Hex": "Hex_Digit", "AHex": "ASCII_Hex_Digit",
	"Ideo": "Ideographic", "Gr_Ext": "Grapheme_Extend",
}

// The XID properties leave out the characters that would make an identifier
// stop being one under NFKC normalisation.
const (
	notXID      = "\u037a\u309b\u309c\ufc5e\ufc5f\ufc60\ufc61\ufc62\ufc63\ufdfa\ufdfb\ufe70\ufe72\ufe74\ufe76\ufe78\ufe7a\ufe7c\ufe7e"
	notXIDStart = "\u0e33\u0eb3\uff9e\uff9f"
)

func alphabetic() spec.Set {
	return union(unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase)
}

func graph() spec.Set {
	return spec.Alphabet(false).Minus(union(unicode.White_Space, unicode.Cc, unicode.Cn))
}

func idStart() spec.Set {
	return union(unicode.L, unicode.Nl, unicode.Other_ID_Start).Minus(union(unicode.Pattern_Syntax, unicode.Pattern_White_Space))
}

func idContinue() spec.Set {
	return idStart().Union(union(unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue))
}

func chars(s string) spec.Set {
	var ranges []spec.Range
	for _, c := range s {
		ranges = append(ranges, spec.Range{Lo: c, Hi: c})
	}
	return spec.NewSet(ranges...)
}
