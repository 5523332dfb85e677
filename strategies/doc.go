// Package strategies holds generated lexers, ready to copy, in folders named
// <spec>/<strategy>. Those of one spec have the same package name and API, so
// changing strategy is changing an import path.
package strategies

//go:generate go run ../internal/regenerate custom javafloat json golang template
