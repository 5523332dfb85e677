package spec

// ReadOptions limits what the reader of a notation takes in. A zero field
// means the default.
type ReadOptions struct {
	// MaxSize is the most bytes in a spec, with the files that it takes in.
	MaxSize int
	// MaxNesting is how deep brackets, names and files may lie inside each other.
	MaxNesting int
	// ReadFile reads a file that a spec takes in. By default it comes from disk.
	ReadFile func(path string) ([]byte, error)
}

// The default limits. The largest real specs have about 100 KB, and nest about 20 deep.
const (
	DefaultMaxSize    = 4 << 20
	DefaultMaxNesting = 1000
)
