package gen

// directStrategy writes the automaton as code: see [coder].
type directStrategy struct{}

func (directStrategy) Name() string { return "direct" }

func (directStrategy) fits(j *job) bool { return j.coded().whole }

func (directStrategy) emit(j *job) {
	j.copyDriver("direct.go")
	j.emitBatches(nil)
}
