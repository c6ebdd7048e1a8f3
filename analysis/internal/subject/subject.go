// Package subject lists the subjects. Each is a package below this one, which joins one field's
// algorithms to the language: its kinds of values, statements, built-ins and comparison methods.
package subject

import (
	"sync"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/subject/constraints"
	"regalia/analysis/internal/subject/files"
	"regalia/analysis/internal/subject/grammars"
	"regalia/analysis/internal/subject/linear"
	"regalia/analysis/internal/subject/regular"
	"regalia/analysis/internal/subject/systems"
	"regalia/analysis/internal/subject/trees"
)

// Catalog returns all subjects. It is built on first use, to keep start-up short.
var Catalog = sync.OnceValue(func() *compile.Catalog {
	return compile.NewCatalog(
		regular.Subject(),
		linear.Subject(),
		grammars.Subject(),
		trees.Subject(),
		systems.Subject(),
		constraints.Subject(),
		files.Subject(),
	)
})
