package spec

// An Expr is a pattern. Patterns may share parts through [Ref], so a walk that
// must stay linear remembers each [Def] it has seen.
type Expr interface{ isExpr() }

type (
	// A Literal matches its characters in order. With none it matches the empty string.
	Literal struct {
		Chars []rune
		Fold  bool // either case matches, see [Set.Fold]
	}

	// A Class matches one character of a set. Any case folding is already in the set.
	Class struct {
		Set  Set
		Text string // optional: the set as a .dlx regex, such as `\p{L}`, for display
	}

	// A Seq matches its parts one after another.
	Seq []Expr

	// An Alt matches any one of its parts.
	Alt []Expr

	// A Repeat matches from Min to Max copies of X.
	Repeat struct {
		X        Expr
		Min, Max int // Max may be Unbounded
	}

	// A Ref matches what a named pattern matches.
	Ref struct{ Def *Def }

	// A Group matches what X does, and makes that text a field of the token.
	// It cannot stand in trailing context, nor under an Upto, a Not or a Diff.
	Group struct {
		Name string
		X    Expr
		Pos  Pos
	}

	// An Upto matches everything through the first match of X.
	Upto struct{ X Expr }

	// A Not matches every string that X does not.
	Not struct{ X Expr }

	// A Diff matches what X matches and Y does not.
	Diff struct{ X, Y Expr }

	// An End matches, with no length, at the end of the input.
	End struct{}

	// A Diagram is a syntax diagram: it matches the labels along any path from
	// its entry to its exit. Nodes are numbered from 1, and 0 is the exit.
	Diagram struct {
		Entry []int
		Nodes []Node // Nodes[i] is node i+1
	}
)

// A Node is a box of a [Diagram] and the arcs that leave it.
type Node struct {
	Label Class
	Next  []int
}

// Unbounded is the Max of a [Repeat] that has none.
const Unbounded = -1

func (Literal) isExpr() {}
func (Class) isExpr()   {}
func (Seq) isExpr()     {}
func (Alt) isExpr()     {}
func (Repeat) isExpr()  {}
func (Ref) isExpr()     {}
func (Group) isExpr()   {}
func (Upto) isExpr()    {}
func (Not) isExpr()     {}
func (Diff) isExpr()    {}
func (End) isExpr()     {}
func (Diagram) isExpr() {}
