package exact

import (
	"math"
	"math/bits"
)

// eachByte times a byte is that byte in all eight places of a word.
const eachByte = 0x01010101_01010101

// parsePlain reads the commonest text, eight bytes at a time: an optional minus, and digits with at most one point,
// whose coefficient is inline. For any other text ok is false, and a Scanner decides.
func parsePlain[T string | []byte](s T) (x Decimal, ok bool) {
	var sign uint64
	if len(s) > 0 && s[0] == '-' {
		sign, s = math.MaxUint64, s[1:]
	}
	if len(s) == 0 || len(s) > len(wideText{}) {
		return Decimal{}, false
	}
	// block holds the values of the eight digits before s[end], the first in the low byte. Zeros fill the first block.
	var block uint64
	end := (len(s)-1)&7 + 1
	if len(s) >= 8 {
		block = loadBlock(s) << (-8 * end & 63)
	} else {
		for i := range len(s) {
			block = block>>8 | uint64(s[i]^'0')<<56
		}
	}
	var u uint128
	for scale := -1; ; end += 8 {
		unit := uint64(1e8)
		if others := (block + (0x80-10)*eachByte | block) & (0x80 * eachByte); others != 0 {
			at := bits.TrailingZeros64(others) & 56
			if others&(others-1) != 0 || byte(block>>at) != '.'^'0' || scale >= 0 || len(s) == 1 {
				return Decimal{}, false
			}
			before := uint64(1)<<at - 1
			block = block&before<<8 | block&(^before<<8) // the digits before the point close the gap
			scale, unit = len(s)-end+7-at>>3, 1e7
		}
		var over uint64
		if u, over = u.mulAdd(unit, blockValue(block)); over|u.hi>>63 != 0 {
			return Decimal{}, false
		}
		if end >= len(s) {
			return Decimal{signed(sign, u), max(scale, 0)}, true
		}
		block = loadBlock(s[end:])
	}
}

// loadBlock returns the first eight bytes of s, with each digit turned into its value.
func loadBlock[T string | []byte](s T) uint64 {
	_ = s[7]
	return '0'*eachByte ^ (uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56)
}

// blockValue returns the number that eight digits make. It joins neighbouring lanes three times: a product adds each
// lane, times its weight, to the next.
func blockValue(ones uint64) uint64 {
	twos := ones * (10<<8 + 1) >> 8 & 0x00FF_00FF_00FF_00FF
	fours := twos * (100<<16 + 1) >> 16 & 0x0000FFFF_0000FFFF
	return fours * (1e4<<32 + 1) >> 32
}

// inlineDigits returns the magnitude of the coefficient of a well-formed decimal, and whether it fits.
func inlineDigits(text string) (u uint128, ok bool) {
	var over uint64
	for i := 0; i < len(text) && over == 0 && text[i] != 'e' && text[i] != 'E'; i++ {
		if isDigit(text[i]) {
			u, over = u.mulAdd(10, uint64(text[i]-'0'))
		}
	}
	return u, over == 0
}
