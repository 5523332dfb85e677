package peer

// The lexers that people would otherwise import, each for one language. Their
// modules are fetched when a benchmark is built, into its own go.mod.
var (
	GoScanner = &Peer{
		Name: "goscanner", Options: []string{""}, write: writeGoScanner,
		Differs: "The tokens are the same. go/scanner also checks literals, makes a string of each, and records where lines begin.",
	}
	JSONText = library("jsontext", "github.com/go-json-experiment/json@v1.27.2",
		"ReadToken also checks the grammar, and returns no commas or colons. Its check for duplicate names is turned off.")
	SQLLexer = library("sqllexer", "github.com/DataDog/go-sqllexer@v0.2.7",
		"Each query is an input of its own. go-sqllexer makes a new lexer for each, where ours is reset, and it returns white space as tokens. "+
			"It knows more dialects, whose odd characters are Invalid tokens for us.")
	TdewolffCSS = library("tdewolffcss", tdewolff, "Both follow CSS Syntax Level 3. tdewolff/parse returns white space as tokens, which we skip.")
	TdewolffJS  = library("tdewolffjs", tdewolff,
		"tdewolff/parse returns white space and line ends as tokens, follows nested templates, and is told of a regular expression by the token before it. "+
			"Our spec takes a template as one token, and a regular expression as the tokens that it looks like.")
)

const tdewolff = "github.com/tdewolff/parse/v2@v2.25.0"

// library returns a peer whose adapter is the template of its name.
func library(name, module, differs string) *Peer {
	write := func(j job) error {
		src, err := render(name, "library.tmpl", name+".tmpl")
		if err != nil {
			return err
		}
		return j.mod.Write(j.path("lexer.go"), src)
	}
	return &Peer{Name: name, Options: []string{""}, Module: module, Differs: differs, OwnTokens: true, write: write}
}
