package dlx

import (
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

func (p *parser) options() {
	for more := true; more; more = p.accept(",") || !p.atDeclarationEnd() {
		at := p.off
		switch name := p.name("an option: bytes, caseless, fields, foldascii, keepbom, newline or driver"); name {
		case "bytes":
			p.spec.Bytes = true
		case "caseless":
			p.caseless = true
		case "fields":
			p.fields = true
		case "foldascii":
			p.spec.FoldASCII = true
		case "keepbom":
			p.spec.KeepBOM = true
		case "newline":
			p.spec.LineEnds = p.lineEnds()
		case "driver":
			if p.spec.Stuck = p.acceptWord("stuck"); !p.spec.Stuck && !p.acceptWord("longest") {
				p.expected("a driver: stuck or longest")
			}
		default:
			p.failf(at, "unknown option %s; %s", source.Clip(name), source.Suggest(name,
				[]string{"bytes", "caseless", "fields", "foldascii", "keepbom", "newline", "driver"}, "the options are bytes, caseless, fields, foldascii, keepbom, newline cr, newline unicode and driver stuck"))
		}
	}
}

// lineEndNames is indexed by [spec.LineEnds].
var lineEndNames = []string{"lf", "cr", "unicode"}

func (p *parser) lineEnds() spec.LineEnds {
	i := slices.IndexFunc(lineEndNames, p.acceptWord)
	if i < 0 {
		p.expected("the line ends to count: lf, cr or unicode")
	}
	return spec.LineEnds(i)
}
