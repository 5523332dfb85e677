package gen

import (
	"strings"
	"testing"
	"time"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/delta"
	"github.com/deltalex/deltalex/spec/load"
)

type stuck struct{ until <-chan struct{} }

func (stuck) Name() string                    { return "stuck" }
func (stuck) Fits(*delta.DFA) error           { return nil }
func (s stuck) Write(*delta.DFA, *delta.File) { <-s.until }

func TestPluginThatHangs(t *testing.T) {
	s, _ := load.Spec("javafloat", load.Options{})
	m, _ := automata.Compile(s, automata.Limits{})
	defer func(usual time.Duration) { patience = usual }(patience)
	patience = 300 * time.Millisecond
	if _, err := Generate(m, Options{Plugin: stuck{t.Context().Done()}}); err == nil || !strings.HasPrefix(err.Error(), "the stuck strategy did not finish") {
		t.Errorf("got %v", err)
	}
}
