package bench

import "github.com/deltalex/deltalex/bench/internal/report"

// A Report holds the measurements of [Run].
type Report struct{ report report.Report }

// Winners returns for each workload the strategy with the best median, whether
// or not its lead is significant.
func (r *Report) Winners() []string {
	names := make([]string, len(r.report.Races))
	for i, race := range r.report.Races {
		winner, _ := race.Winner()
		names[i] = winner.Name
	}
	return names
}

// Notes says what was left out, and what may make the figures mislead.
func (r *Report) Notes() []string { return r.report.Notes }

// Text returns a table and a verdict for each workload.
func (r *Report) Text() []byte { return r.report.Text() }

// Raw returns every sample in Go's benchmark format, for benchstat.
func (r *Report) Raw() []byte { return r.report.Raw() }

// HTML returns the tables and charts as one page that needs no other file.
func (r *Report) HTML() ([]byte, error) { return r.report.HTML() }
