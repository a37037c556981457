package text

import (
	"encoding/binary"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// A base that is a power of two goes eight digits at a time, from the least significant end.

const eachByte = 0x0101010101010101

// appendBits appends the digits of x, which is trimmed and not zero.
func (r *radix) appendBits(buf []byte, x []Word) []byte {
	width := r.digitBits % 8
	buf, text := lengthen(buf, int((uint(nat.BitLen(x))+width-1)/width))
	for ; width == 4 && len(text) >= 16; x, text = x[1:], text[:len(text)-16] {
		// Hexadecimal, the usual case, has whole words and constant masks.
		last := text[len(text)-16:]
		binary.BigEndian.PutUint64(last, spellEight(spreadEight(uint64(x[0]>>32), 4)))
		binary.BigEndian.PutUint64(last[8:], spellEight(spreadEight(uint64(x[0]), 4)))
	}
	for at := uint(0); len(text) > 0; at += 8 * width {
		i, shift := at/word.Bits, at%word.Bits
		v := x[i] >> shift
		if i+1 < uint(len(x)) {
			v |= x[i+1] << 1 << (word.Bits - 1 - shift)
		}
		spelled := spellEight(spreadEight(uint64(v), width))
		if len(text) < 8 {
			for j := len(text) - 1; j >= 0; j-- {
				text[j], spelled = byte(spelled), spelled>>8
			}
			break
		}
		binary.BigEndian.PutUint64(text[len(text)-8:], spelled)
		text = text[:len(text)-8]
	}
	return buf
}

// spreadEight returns the lowest eight digits of v, each of that width in bits, one to a byte in the same order.
// It is written to be inlined, so that its masks fold for a constant width.
func spreadEight(v uint64, width uint) uint64 {
	four, two, one := uint64(1)<<(4*width)-1, (uint64(1)<<(2*width)-1)*0x100000001, (uint64(1)<<width-1)*0x1000100010001
	v = v&four | v>>(4*width)&four<<32
	v = v&two | v>>(2*width)&two<<16
	return v&one | v>>width&one<<8
}

// spellEight turns each byte of digits, which is below 36, into its character.
func spellEight(digits uint64) uint64 {
	letters := (digits + (0x80-10)*eachByte) >> 7 & eachByte
	return digits + '0'*eachByte + letters*('a'-'0'-10)
}

// readBits sets z to the value of digits, and reports whether every byte is a digit.
func (r *radix) readBits(z []Word, digits string) bool {
	var pending Word
	var filled uint // bits of pending
	for len(digits) > 0 {
		start := max(0, len(digits)-8)
		v, ok := r.readGroup(digits[start:])
		if !ok {
			return false
		}
		size := uint(len(digits)-start) * r.digitBits
		pending |= v << filled
		if filled += size; filled >= word.Bits {
			filled -= word.Bits
			z[0], z, pending = pending, z[1:], v>>(size-filled)
		}
		digits = digits[:start]
	}
	if filled > 0 {
		z[0] = pending
	}
	return true
}
