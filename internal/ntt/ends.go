package ntt

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// endPoints is how many points are split or joined at a time, so that they stay in the first-level cache.
const endPoints = 128

// wordsBefore returns where a point's coefficient starts, for a point that starts a group.
func (p Plan) wordsBefore(point int) int { return point / groupPoints * p.width }

// split sets the points of an input, whose operand is x, from one group to another, and their copies.
func (j *job) split(in *input, x []word.Word, from, to int) {
	period := (j.points() >> in.copied) * lanes
	for ; from < to; from += endPoints {
		at, n := from*lanes, min(endPoints, to-from)*lanes
		points := in.points[at : at+n]
		j.splitWords(points, in.points[(at+period)%len(in.points):], x[min(j.wordsBefore(from), len(x)):])
		for at += 2 * period; at < len(in.points); at += period {
			copy(in.points[at:], points)
		}
		word.Safepoint()
	}
}

// splitWords fills whole groups of points, twice over, from the start of x, and with zeros past its end.
func (j *job) splitWords(z, again, x []word.Word) {
	const groupWords = groupPoints * lanes
	groups := min(len(z)/groupWords, len(x)/j.width)
	done := groups * groupWords
	if groups > 0 {
		asm.SplitPoints(z[:done], again, x, j.width, j.constants)
	}
	if x = x[groups*j.width:]; done < len(z) && len(x) > 0 {
		padded := j.leaf[:j.width]
		clear(padded[copy(padded, x):])
		asm.SplitPoints(z[done:done+groupWords], again[done:], padded, j.width, j.constants)
		done += groupWords
	}
	clear(z[done:])
	clear(again[done:len(z)])
}

// A carry is what a run of coefficients leaves above its words, in two's complement.
type carry [4]word.Word

// joinedPoints returns how many points, in whole groups, bear on the words of an output.
func (j *job) joinedPoints(o *output) int {
	return min((len(o.z)+j.width-1)/j.width*groupPoints, j.points())
}

// join sets the words of an output that belong to the points from one group to another.
func (j *job) join(o *output, from, to int) (c carry) {
	scale := twiddles(j.scales, j.layers, 1)
	for from < to {
		z := o.z[j.wordsBefore(from):]
		n := min(endPoints, to-from, max(len(z)/j.width, 1)*groupPoints)
		points := o.points[from*lanes : (from+n)*lanes]
		if len(z) >= j.width {
			asm.JoinPoints(z, points, j.width, c[:], scale, j.constants)
		} else {
			asm.JoinPoints(j.leaf, points, j.width, c[:], scale, j.constants)
			copy(z, j.leaf)
		}
		from += n
		word.Safepoint()
	}
	return c
}

// finish takes in the carry from the last of an output's points.
func (j *job) finish(o *output, c carry) {
	if j.wraps {
		for c != (carry{}) {
			c = c.addTo(o.z)
		}
	} else if above := o.z[min(j.Words(), len(o.z)):]; len(above) > 0 {
		word.Clear(above)
		c.addTo(above)
	}
}

// addTo adds c to z, and returns the carry, -1, 0 or 1, if z is at least as long as c.
func (c carry) addTo(z []word.Word) carry {
	sign := -(c[len(c)-1] >> (word.Bits - 1))
	var bit word.Word
	for i := range z {
		addend := sign
		if i < len(c) {
			addend = c[i]
		} else if sign+bit == 0 {
			break
		}
		z[i], bit = word.Add(z[i], addend, bit)
	}
	sign &= bit - 1
	return carry{sign | bit&^(c[len(c)-1]>>(word.Bits-1)), sign, sign, sign}
}

func (c carry) plus(d carry) carry {
	d.addTo(c[:])
	return c
}
