package bench_test

import (
	"context"
	"fmt"
	"log"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/bench"
	"github.com/deltalex/deltalex/spec/load"
)

func ExampleVerify() {
	s, diags := load.Spec("csv", load.Options{})
	if err := diags.Err(); err != nil {
		log.Fatal(err)
	}
	m, diags := automata.Compile(s, automata.Limits{})
	if err := diags.Err(); err != nil {
		log.Fatal(err)
	}
	v, err := bench.Verify(context.Background(), m, bench.VerifyOptions{Inputs: [][]byte{[]byte(`name,"a ""quoted"" field"`)}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(v.Strategies)
	// Output: [switch array statetype packed direct lanes]
}

func ExampleRun() {
	ctx := context.Background()
	workloads, _, err := bench.Builtin(ctx, "go", "json")
	if err != nil {
		log.Fatal(err)
	}
	report, err := bench.Run(ctx, workloads, bench.Options{Peers: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s\nwinners: %v\n", report.Text(), report.Winners())
}
