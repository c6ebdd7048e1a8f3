package match

import (
	"encoding/binary"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/literal"
)

func toNFC(text []byte) []byte {
	if isNFC(text) {
		return text
	}
	return norm.NFC.Bytes(text)
}

// beyondLatin finds the characters from U+0300 on. NFC leaves a text without them as it is.
var beyondLatin = literal.NewClassSearcher(literal.Range(0xCC, 0xFF))

// isNFC reports whether a text is in NFC. Most text needs at most one look-up for each byte, and
// not the tables of Unicode.
func isNFC(text []byte) bool {
	// A run of such characters is looked up without a branch, up to a point where ASCII may take over again.
	const stretch = 256
	var unstable byte
	for at := beyondLatin.Skip(text); at < len(text) && unstable == 0; at += beyondLatin.Skip(text[at:]) {
		table, end := unstableStarts(), min(at+stretch, len(text))
		for i := at; i < end && i+1 < len(text); i++ {
			unstable |= table[binary.LittleEndian.Uint16(text[i:i+2])]
		}
		at = end
	}
	return unstable == 0 || norm.NFC.IsNormal(text)
}

// unstableStarts marks the first two bytes of every character that NFC may change, move or join
// to the one before it. All characters past the basic plane are marked, unexamined.
var unstableStarts = sync.OnceValue(func() *[1 << 16]byte {
	const basicPlane, sameStart = 0x10000, 1 << 12
	var table [1 << 16]byte
	var text []byte
	for c := rune(utf8.RuneSelf); c <= utf8.MaxRune; c++ {
		text = utf8.AppendRune(text[:0], c)
		if c >= basicPlane || !norm.NFC.Properties(text).BoundaryBefore() || norm.NFC.QuickSpan(text) < len(text) {
			table[binary.LittleEndian.Uint16(text)] = 1
		}
		if c >= basicPlane {
			c += sameStart - 1 // these characters share their first two bytes
		}
	}
	return &table
})
