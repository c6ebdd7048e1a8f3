//go:build !amd64 || purego

package literal

const hasVectors = false

func skipNibbles(*nibbleFilter, []byte) int { return 0 }
func skipClass(*[2][16]uint8, []byte) int   { return 0 }
func skipMasks(*maskFilter, []byte) int     { return 0 }
func skipASCII([]byte) int                  { return 0 }
