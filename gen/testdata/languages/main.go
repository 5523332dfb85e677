// This program compares a lexer with the output of tokens.py or tokens.js. A
// file beside it, python.go or javascript.go, says how to get the lexer's tokens.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
)

type token struct {
	Kind       string
	Start, End int
}

func main() {
	var files, tokens, bytes, refused, differing int
	for in := json.NewDecoder(os.Stdin); in.More(); {
		var file struct {
			Name, Text, Refused string
			Tokens              []token
		}
		if err := in.Decode(&file); err != nil {
			log.Fatal(err)
		}
		if file.Refused != "" {
			fmt.Printf("refused: %s: %s\n", file.Name, file.Refused)
			refused++
			continue
		}
		files, tokens, bytes = files+1, tokens+len(file.Tokens), bytes+len(file.Text)
		next := lexer(file.Text)
		for _, want := range append(file.Tokens, token{"EOF", len(file.Text), len(file.Text)}) {
			if got := next(want.Kind); got != want {
				fmt.Printf("%s: got %v, want %v, at %.40q\n", file.Name, got, want, file.Text[want.Start:])
				differing++
				break
			}
		}
	}
	fmt.Printf("%d files, %d bytes, %d tokens; %d differ, and the tool refused %d more\n", files, bytes, tokens, differing, refused)
	if differing > 0 || refused > files/20 || files == 0 {
		os.Exit(1)
	}
}
