// Package markdowntest lets a test quote a row of a table without its padding.
package markdowntest

import (
	"regexp"

	"regalia/analysis/internal/markdown"
)

var padding = regexp.MustCompile(` +\|`)

// Unpadded returns a report's Markdown with one space before each bar.
func Unpadded(r *markdown.Builder) string { return padding.ReplaceAllString(r.Markdown(), " |") }
