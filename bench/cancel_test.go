package bench_test

import (
	"context"
	"errors"
	"os"
	"testing"

	"github.com/deltalex/deltalex/bench"
)

func TestCancelLeavesNoFiles(t *testing.T) {
	m, tmp := example(t, "keywords"), t.TempDir()
	t.Setenv("TMPDIR", tmp)
	t.Setenv("TMP", tmp)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := bench.Fastest(ctx, m, [][]byte{[]byte("if x := 1")}, func(_ string, done, _ int) {
		if entries, _ := os.ReadDir(tmp); done == 2 && len(entries) > 0 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want %v", err, context.Canceled)
	}
	if entries, err := os.ReadDir(tmp); err != nil || len(entries) > 0 {
		t.Errorf("left behind: %v (%v)", entries, err)
	}
}
