package hairpin

import "encoding/binary"

// A packed list of numbers is held in a string, so that it can be part of a map's key.
type packed string

const numberSize = 4

func (p packed) len() int                  { return len(p) / numberSize }
func (p packed) slice(from, to int) packed { return p[from*numberSize : to*numberSize] }
func (p packed) at(i int) int32            { return int32(binary.BigEndian.Uint32([]byte(p.slice(i, i+1)))) }

// with returns p with some more numbers at its end.
func (p packed) with(numbers ...int32) packed {
	var buffer [3 * numberSize]byte
	added := buffer[:0]
	for _, n := range numbers {
		added = binary.BigEndian.AppendUint32(added, uint32(n))
	}
	return p + packed(added)
}
