package peer

import (
	"go/token"

	"github.com/deltalex/deltalex/automata"
)

// goKinds returns the kind that m, a lexer for Go, gives to an instance of each
// token of go/scanner. Tokens that m skips are absent.
func goKinds(m *automata.Machine) map[token.Token]automata.Kind {
	instances := map[token.Token]string{
		token.COMMENT: "// c", token.IDENT: "x", token.INT: "1", token.FLOAT: "1.0",
		token.IMAG: "1i", token.CHAR: "'c'", token.STRING: `"s"`,
	}
	for tok := range token.TILDE + 1 {
		if tok.IsOperator() || tok.IsKeyword() {
			instances[tok] = tok.String()
		}
	}
	kinds := map[token.Token]automata.Kind{}
	for tok, text := range instances {
		for t := range m.Tokens([]byte(text)) {
			kinds[tok] = t.Kind
		}
	}
	return kinds
}

// lexesGo reports whether m tells apart all the tokens that go/scanner does.
func lexesGo(m *automata.Machine) bool {
	seen := map[automata.Kind]bool{automata.Invalid: true}
	kinds := goKinds(m)
	for _, kind := range kinds {
		if seen[kind] {
			return false
		}
		seen[kind] = true
	}
	return kinds[token.FUNC] != automata.EOF
}

func writeGoScanner(j job) error {
	src, err := render(goKinds(j.machine), "goscanner.tmpl")
	if err != nil {
		return err
	}
	return j.mod.Write(j.path("lexer.go"), src)
}
