// Package plaintext holds the functions on text that several packages need.
package plaintext

import (
	"fmt"
	"unicode/utf8"
)

// LineEnd returns the offset of the first CR or LF from offset on, or the length of the text.
func LineEnd(text string, offset int) int {
	for offset < len(text) && text[offset] != '\n' && text[offset] != '\r' {
		offset++
	}
	return offset
}

// EditDistance counts the characters to insert, delete, replace or swap with a neighbour to turn s
// into t, where no character is edited twice. Any distance over the limit is given as limit+1.
func EditDistance(s, t string, limit int) int {
	difference := utf8.RuneCountInString(s) - utf8.RuneCountInString(t)
	if max(difference, -difference) > limit {
		return limit + 1
	}
	from, to := []rune(s), []rune(t)

	// row[j] is the distance from the prefix of s read so far to to[:j]. A swap looks two rows back.
	width := len(to) + 1
	cells := make([]int, 3*width)
	twoBack, oneBack, row := cells[:width], cells[width:2*width], cells[2*width:]
	for j := range row {
		row[j] = j
	}
	for i := range from {
		twoBack, oneBack, row = oneBack, row, twoBack
		row[0] = i + 1
		for j := range to {
			replace := oneBack[j]
			if from[i] != to[j] {
				replace++
			}
			row[j+1] = min(replace, oneBack[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && from[i] == to[j-1] && from[i-1] == to[j] {
				row[j+1] = min(row[j+1], twoBack[j-1]+1)
			}
		}
	}
	return min(row[len(to)], limit+1)
}

// Abridge spells at most so many items, and then says how many more there are.
func Abridge[T any](items []T, most int, spell func(T) string) []string {
	return AbridgeFunc(len(items), most, func(i int) string { return spell(items[i]) })
}

// AbridgeFunc is [Abridge] for items that are given by their number.
func AbridgeFunc(count, most int, item func(int) string) []string {
	var spelled []string
	for i := range min(count, most) {
		spelled = append(spelled, item(i))
	}
	if count > most {
		spelled = append(spelled, fmt.Sprintf("… %d more", count-most))
	}
	return spelled
}
