package asm

import (
	"encoding/binary"

	"github.com/numtower/numtower/internal/word"
)

// decimalGroup is the number of decimal digits that always fit a word.
const decimalGroup = 19

const eightZeros = 0x3030303030303030

func readDecimalGeneric(groups []word.Word, text string) (bad word.Word) {
	var strays uint64
	for i := range groups {
		digits := text[i*decimalGroup:][:decimalGroup]
		head := (eightBytes(digits) ^ eightZeros) << 40
		upper, lower := eightBytes(digits[3:])^eightZeros, eightBytes(digits[11:])^eightZeros
		strays |= aboveNine(head) | aboveNine(upper) | aboveNine(lower)
		groups[i] = word.Word(joinEight(head)*1e16 + joinEight(upper)*1e8 + joinEight(lower))
	}
	return word.Word(min(strays, 1))
}

func eightBytes(s string) uint64 { return binary.LittleEndian.Uint64([]byte(s[:8])) }

// aboveNine is zero only if no byte of v is above nine.
func aboveNine(v uint64) uint64 { return (v | (v + 0x0606060606060606)) & 0xF0F0F0F0F0F0F0F0 }

// joinEight returns the value of eight digits, one to a byte with the most significant lowest.
func joinEight(v uint64) uint64 {
	v = v * (10<<8 + 1) >> 8 & 0x00FF00FF00FF00FF
	v = v * (100<<16 + 1) >> 16 & 0x0000FFFF0000FFFF
	return v * (10000<<32 + 1) >> 32
}

func spellDecimalGeneric(text []byte, groups []word.Word) {
	for i, group := range groups {
		digits, upper := text[i*decimalGroup:][:decimalGroup], uint64(group/1e8)
		binary.LittleEndian.PutUint64(digits, spellEight(upper/1e8)>>40)
		binary.LittleEndian.PutUint64(digits[3:], spellEight(upper%1e8))
		binary.LittleEndian.PutUint64(digits[11:], spellEight(uint64(group)-upper*1e8))
	}
}

// spellEight returns the characters of v < 10^8, with the most significant in the lowest byte.
func spellEight(v uint64) uint64 {
	q := v * (1<<40/10000 + 1) >> 40
	v = q | (v-q*10000)<<32
	q = v * (1<<19/100 + 1) >> 19 & 0x0000007F0000007F
	v = q | (v-q*100)<<16
	q = v * (1<<10/10 + 1) >> 10 & 0x000F000F000F000F
	return q | (v-q*10)<<8 | eightZeros
}

func joinGroupsGeneric(z []word.Word, base word.Word) {
	for n := 1; n < len(z); n++ {
		z[n] = mulWordGeneric(z[:n], z[:n], base, z[n])
	}
}

func splitGroupsGeneric(groups, x []word.Word, base, reciprocal word.Word) {
	shift, n := word.LeadingZeros(base)%word.Bits, len(x)
	groups[n] = 0
	for i := n - 1; i >= 0; i-- {
		carry := x[i]
		for j := n; j > i; j-- {
			carry, groups[j] = word.DivByReciprocal(groups[j]<<shift|carry>>1>>(^shift%word.Bits), carry<<shift, base<<shift, reciprocal)
			groups[j] >>= shift
		}
		groups[i] = carry
	}
}

func peelGroupsGeneric(groups, f []word.Word, base word.Word) {
	for i := range groups {
		// Like the kernels, shorten f after a first batch of one, then of two, and then after each four.
		if left := len(groups) - i; i == 0 || left%4 == 0 || i == 1 && left%2 == 0 {
			f = f[max(0, len(f)-left-1):]
		}
		groups[i] = mulWordGeneric(f, f, base, 0)
	}
}
