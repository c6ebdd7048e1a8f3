//go:build !purego

package literal

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX2

// skipNibbles returns the first place that passes the filter, or else where too few bytes are left for a vector.
//
//go:noescape
func skipNibbles(f *nibbleFilter, text []byte) int

// skipClass is skipNibbles for the rows of a [ClassSearcher].
//
//go:noescape
func skipClass(rows *[2][16]uint8, text []byte) int

// skipMasks is skipNibbles for a [maskFilter].
//
//go:noescape
func skipMasks(f *maskFilter, text []byte) int

// skipASCII returns how many bytes at the start of a text are ASCII, or up to 127 fewer.
//
//go:noescape
func skipASCII(text []byte) int
