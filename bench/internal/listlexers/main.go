// Listlexers writes lexers_test.go, which hands the checked-in lexers of the
// named examples to the tests and benchmarks of package bench.
package main

import (
	"log"
	"os"

	"github.com/deltalex/deltalex/bench/internal/program"
	"github.com/deltalex/deltalex/internal/atomicfile"
)

const module = "github.com/deltalex/deltalex/"

func main() {
	log.SetFlags(0)
	list := program.Listing{Package: "bench_test", Harness: module + "bench/internal/harness"}
	for _, example := range os.Args[1:] {
		for _, strategy := range program.StrategyNames() {
			key := example + "/" + strategy
			list.Lexers = append(list.Lexers, program.Listed{Key: key, Path: module + "strategies/" + key})
		}
	}
	src, err := list.Source()
	if err == nil {
		err = atomicfile.Write("lexers_test.go", src)
	}
	if err != nil {
		log.Fatal(err)
	}
}
