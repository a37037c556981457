// Package ntt multiplies long numbers by number-theoretic transforms.
//
// A number is cut into coefficients of 24 or 23 bytes, and becomes a polynomial modulo X^N - 1 whose coefficients are
// points: residues modulo eight primes (package residue). With N = degree·2^layers, each layer of butterflies splits a
// residue modulo X^2m - w² into those modulo X^m - w and X^m + w. What remains are leaves of degree points each, which
// are multiplied by the schoolbook method. The inverse layers and the Chinese remainder theorem then give the product's
// coefficients. The choice of degree puts six lengths in every octave, each of them cyclic, so nothing is truncated.
package ntt

import (
	"math"
	"math/bits"

	"github.com/numtower/numtower/internal/ntt/residue"
)

const (
	lanes = residue.Lanes

	wideBytes   = 24
	narrowBytes = 23
	// groupPoints coefficients of either width fill whole words, as many as the width has bytes.
	groupPoints = 8

	fewestLayers = 3 // so that N is whole groups
	mostLayers   = residue.RootLog
)

// A Plan is the shape of a transform. The zero Plan stands for none.
type Plan struct {
	degree, layers int
	width          int  // of a coefficient, in bytes
	wraps          bool // results are modulo B^Words() - 1
}

// mostTerms returns how many products of two coefficients one coefficient of a result may sum, whatever their signs.
//
// Joining is handed y ≡ v·p/M (mod p) with 0 ≤ y < 2p for each prime, so Σ y/p = q + v/M for an integer q, and it takes
// for q the integer nearest Σ y/2^50. Each p exceeds 2^50·(1 - 2^-17), so the two sums differ by less than 16·2^-17,
// and q is right if |v| ≤ M·(½ - 2^-13). As M > 2^400·(1 - 2^-14), that holds if |v| ≤ 2^399·(1 - 2^-11). Each product
// is below 2^(16·width). So wide coefficients allow 32752 terms, and narrow ones more than the longest transform has.
func mostTerms(width int) int64 {
	const slackLog = 11
	limit := int64(1) << (lanes*residue.PrimeBits - 1 - 16*width)
	return limit - limit>>slackLog
}

// holds reports whether a width is exact for sums of some products, each with an operand of at most n words.
func holds(width, n, products int) bool {
	return int64(products)*int64(coefficients(n, width)) <= mostTerms(width)
}

// coefficients returns how many coefficients n words make.
func coefficients(n, width int) int { return (8*n + width - 1) / width }

// octave lists the lengths from 8 to 15 that plans use. Leaves of 13 or 15 points would cost more than they save.
var octave = [...]struct{ degree, layers int }{{4, 1}, {9, 0}, {5, 1}, {11, 0}, {6, 1}, {7, 1}}

// shortest returns the plan with the least N ≥ points.
func shortest(points, width int) Plan {
	for doublings := max(bits.Len(uint(points))-4, 0); doublings < mostLayers; doublings++ {
		for _, o := range octave {
			p := Plan{degree: o.degree, layers: o.layers + doublings, width: width}
			if p.layers >= fewestLayers && p.points() >= points {
				return p
			}
		}
	}
	panic("ntt: the operands are far past the size limit")
}

// ProductPlan returns the plan for sums of some products of m words by n. It serves any pair that has no more than
// Words() together, and in which one is no longer than the shorter of these.
func ProductPlan(m, n, products int) Plan {
	width := wideBytes
	if !holds(width, min(m, n), products) {
		width = narrowBytes
	}
	return shortest(coefficients(m+n, width), width)
}

// WrapPlan returns the plan for sums of up to two products modulo B^Words() - 1, with the least Words() ≥ n.
func WrapPlan(n int) Plan {
	p := shortest(coefficients(n, wideBytes), wideBytes)
	if !holds(wideBytes, p.Words(), 2) {
		p = shortest(coefficients(n, narrowBytes), narrowBytes)
	}
	p.wraps = true
	return p
}

// points returns N.
func (p Plan) points() int { return p.degree << p.layers }

// Words returns the most words that two operands may have together, or under a [WrapPlan] each.
//
// Operands of m and n words have fewer than 8(m+n)/width + 2 coefficients together, so at most N + 1, and their product
// has one fewer.
func (p Plan) Words() int { return p.points() / groupPoints * p.width }

// cost estimates the time of some transforms, and of what else goes into some products.
func (p Plan) cost(transforms, products int) float64 {
	const joinCost = 20 // with the fixed part of a leaf's; the unit is one point's share of a layer
	return float64(p.points()) * (float64(transforms*p.layers) + float64(products*(p.degree+joinCost)))
}

// ShortPlan returns a plan that wraps just short of a product of m ≥ n words by n, if that and a second product, for the
// words that are missing, cost less than whole, which holds it all. This halves the steps between lengths.
func ShortPlan(m, n int, whole Plan) (short Plan, ok bool) {
	const leastPoints = 512 // below this, fixed costs outweigh the gain
	if whole.points() < leastPoints {
		return short, false
	}
	short = shortest(whole.points()*5/6, whole.width) // lengths are from 12/11 to 7/6 apart
	if next := shortest(short.points()+1, whole.width); next != whole {
		short = next
	}
	short.wraps = true
	missing := m + n - short.Words()
	return short, 0 < missing && missing <= n && short.cost(3, 1)+ProductPlan(missing, missing, 1).cost(3, 2) < whole.cost(3, 1)
}

// PiecesPlan returns the plan for a product of m words by n, where the transform of the n words is kept and the m words
// are cut into pieces of Words() - n. There is only one piece unless m is several times n.
func PiecesPlan(m, n int) Plan {
	const longest = 16 // a piece, in times n: more gains nothing, and leaves the cache
	best := ProductPlan(m, n, 1)
	least, piece := best.cost(3, 1), n
	if m+n >= 2*parallelWords() && Threads() > 1 {
		piece = max(piece, parallelWords())
	}
	if m/longest > piece {
		least = math.Inf(1)
	}
	for limit := piece; 2*piece < m && piece/longest < limit; piece++ {
		p := ProductPlan(piece, n, 1)
		piece = p.Words() - n
		pieces := (m + piece - 1) / piece
		if cost := p.cost(2*pieces+1, pieces); cost < least {
			best, least = p, cost
		}
	}
	return best
}
