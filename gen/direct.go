package gen

// directStrategy writes the automaton as code: see [coder].
type directStrategy struct{}

func (directStrategy) Name() string { return "direct" }

func (directStrategy) fits(j *job) bool { return j.coded().whole }

func (directStrategy) emit(j *job) {
	j.copyDriver("direct.go")
	j.emitCoded()
}

// emitCoded adds scanCoded, and δ for the matches that it leaves to the driver.
func (j *job) emitCoded() {
	j.copyDriver("window.go", "skip.go")
	j.emitPackedDelta()
	j.render("coded.go", j.coded().declare)
}
