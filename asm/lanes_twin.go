package asm

import "github.com/numtower/numtower/internal/word"

const laneCount = word.VectorDigits

// laneModulus returns digit i of the modulus of one lane.
func laneModulus(m []word.Word, i, lane int) word.Word { return m[(1+2*i)*laneCount+lane] }

func lanesMulGeneric(z, x, y, m, t []word.Word, n int)    { mulLanes(z, x, y, m, t, n, n) }
func lanesMulLowGeneric(z, x, y, m, t []word.Word, n int) { mulLanes(z, x, y, m, t, n, 0) }

// mulLanes sets z to the n digits of each product above those that it first clears by a multiple of M.
func mulLanes(z, x, y, m, t []word.Word, n, cleared int) {
	const bits, mask = word.DigitBits, 1<<word.DigitBits - 1
	mulAdd := func(column int, a, b word.Word) {
		hi, lo := word.Mul(a, b)
		t[column] += lo & mask
		t[column+1] += hi<<(word.Bits-bits) | lo>>bits
	}
	for block := 0; block < len(z); block += n * laneCount {
		for lane := range laneCount {
			z, x, y := z[block+lane:], x[block+lane:], y[block%len(y)+lane:]
			clear(t[:2*n+1])
			for i := range n {
				for j := range n {
					mulAdd(i+j, x[j*laneCount], y[i*laneCount])
				}
			}
			for i := range cleared {
				q := t[i] * m[lane] & mask
				for j := range n {
					mulAdd(i+j, q, laneModulus(m, j, lane))
				}
				t[i+1] += t[i] >> bits
			}
			for i := range n {
				z[i*laneCount] = t[cleared+i] & mask
				t[cleared+i+1] += t[cleared+i] >> bits
			}
		}
	}
}

func lanesSqrGeneric(z, x, m, t []word.Word, n int) { lanesMulGeneric(z, x, x, m, t, n) }

func lanesAddGeneric(z, x, y, m []word.Word, n int) { sumLanes(z, x, y, m, n, 1, -2) }
func lanesSubGeneric(z, x, y, m []word.Word, n int) { sumLanes(z, x, y, m, n, -1, 0) }

// sumLanes sets z = x + ys·y + ms·M, and adds 2·M where that is negative.
func sumLanes(z, x, y, m []word.Word, n int, ys, ms int64) {
	for block := 0; block < len(z); block += n * laneCount {
		for lane := range laneCount {
			z, x, y := z[block+lane:], x[block+lane:], y[block%len(y)+lane:]
			pass := func(x []word.Word, ys, ms int64) (carry int64) {
				for i := range n {
					carry += int64(x[i*laneCount]) + ys*int64(y[i*laneCount]) + ms*int64(laneModulus(m, i, lane))
					z[i*laneCount], carry = word.Word(carry)&(1<<word.DigitBits-1), carry>>word.DigitBits
				}
				return carry
			}
			if pass(x, ys, ms) < 0 {
				pass(z, 0, 2)
			}
		}
	}
}
