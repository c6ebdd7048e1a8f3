package word

import (
	"strconv"
	"strings"
)

// Subscript writes a number that is not negative in lowered digits, as in a₁₂.
func Subscript(n int) string { return inDigits(n, []rune("₀₁₂₃₄₅₆₇₈₉")) }

// Superscript writes a number that is not negative in raised digits, as in a¹².
func Superscript(n int) string { return inDigits(n, []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")) }

func inDigits(n int, digits []rune) string {
	return strings.Map(func(digit rune) rune { return digits[digit-'0'] }, strconv.Itoa(n))
}
