package workload

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/klauspost/compress/zstd"
)

// jsonNames lists the documents that the tests of encoding/json use.
var jsonNames = []string{
	"canada_geometry", "citm_catalog", "golang_source", "string_escaped", "string_unicode", "synthea_fhir", "twitter_status",
}

// jsonDocuments returns some of the documents of [jsonNames], each with a line end after it.
func jsonDocuments(goroot string, names ...string) ([][]byte, error) {
	decoder, err := zstd.NewReader(nil)
	if err != nil {
		return nil, err
	}
	defer decoder.Close()
	var docs [][]byte
	for _, name := range names {
		packed, err := os.ReadFile(filepath.Join(goroot, "src/encoding/json/internal/jsontest/testdata", name+".json.zst"))
		if err != nil {
			return nil, fmt.Errorf("this Go installation lacks the test data of encoding/json: %w", err)
		}
		doc, err := decoder.DecodeAll(packed, nil)
		if err != nil {
			return nil, fmt.Errorf("%s.json.zst: %w", name, err)
		}
		docs = append(docs, append(doc, '\n'))
	}
	return docs, nil
}

func indentedJSON(s sources) ([][]byte, string, error) {
	docs, err := jsonDocuments(s.goroot, "citm_catalog", "synthea_fhir", "twitter_status")
	return docs, "indented documents from the tests of encoding/json", err
}

func minifiedJSON(s sources) ([]byte, string, error) {
	docs, err := jsonDocuments(s.goroot, jsonNames...)
	if err != nil {
		return nil, "", err
	}
	for i, doc := range docs {
		var b bytes.Buffer
		if err := json.Compact(&b, doc); err != nil {
			return nil, "", err
		}
		docs[i] = b.Bytes()
	}
	return s.fill(docs, "documents from the tests of encoding/json, minified")
}

func numericJSON(s sources) ([]byte, string, error) {
	docs, err := jsonDocuments(s.goroot, "canada_geometry")
	if err != nil {
		return nil, "", err
	}
	points := regexp.MustCompile(`\[[-0-9.]+,[-0-9.]+\],`).FindAll(docs[0], -1)
	data, origin, err := s.fill(points, "map coordinates from the tests of encoding/json")
	return slices.Concat([]byte("["), data, []byte("[]]\n")), origin, err
}

// table turns each object of the JSON documents into a row of its plain values.
func table(s sources) ([]byte, string, error) {
	docs, err := jsonDocuments(s.goroot, "citm_catalog", "golang_source", "synthea_fhir", "twitter_status")
	if err != nil {
		return nil, "", err
	}
	for i, doc := range docs {
		var root any
		decoder := json.NewDecoder(bytes.NewReader(doc))
		decoder.UseNumber()
		if err := decoder.Decode(&root); err != nil {
			return nil, "", err
		}
		var b bytes.Buffer
		if err := csv.NewWriter(&b).WriteAll(appendRows(nil, root)); err != nil {
			return nil, "", err
		}
		docs[i] = b.Bytes()
	}
	return s.fill(docs, "records from the tests of encoding/json, written as CSV")
}

// appendRows appends a row for each object in a decoded JSON value.
func appendRows(rows [][]string, value any) [][]string {
	switch value := value.(type) {
	case []any:
		for _, element := range value {
			rows = appendRows(rows, element)
		}
	case map[string]any:
		var row []string
		for _, key := range slices.Sorted(maps.Keys(value)) {
			switch field := value[key].(type) {
			case []any, map[string]any:
				rows = appendRows(rows, field)
			case nil:
				row = append(row, "")
			default:
				row = append(row, fmt.Sprint(field))
			}
		}
		if row != nil {
			rows = append(rows, row)
		}
	}
	return rows
}
