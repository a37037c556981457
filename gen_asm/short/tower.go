package short

import "fmt"

const (
	// longestInPlace is the length up to which a case is written out in its switch. Longer ones get functions of their
	// own, since the compiler stops inlining into a very large one.
	longestInPlace = 4
	// longestAddedProduct keeps a product within the straight-line sums.
	longestAddedProduct = longestSum / 2
)

// numberOperations writes the tower's operations on bignums of one length. Sums and products make a result, whose
// size the compiler then knows, and a Var's sum of products changes in place.
func (s *source) numberOperations() {
	s.line(`func add(p, q Number) Number {
		a, b := p.cell(), q.cell()
		if a.IsFloat() && b.IsFloat() {
			return Float(p.float() + q.float())
		}
		if sign := a.SignBits(); sign == b.SignBits() && a.HasWords() && b.HasWords() {`)
	s.numberCases(numberFace{
		name: "add", parameters: "sign int64", arguments: "sign", longest: longestSum, body: s.numberSum,
		otherwise: "addUneven(p, q)",
	})

	s.line(`func mul(p, q Number) Number {
		a, b := p.cell(), q.cell()
		switch sign := a.SignBits() ^ b.SignBits(); {
		case a.IsInt64() && b.IsInt64():
			if hi, lo := multiplyInt64s(a.Int64(), b.Int64()); hi != 0 {
				return bignum(sign, []word.Word{lo, hi}, 2)
			}
			return fromInteger(p.integer().Mul(q.integer()))
		case a.IsFloat() && b.IsFloat():
			return Float(p.float() * q.float())
		case a.Length() == b.Length() && a.HasWords() && b.HasWords():`)
	s.numberCases(numberFace{
		name: "mul", parameters: "sign int64", arguments: "sign", longest: longestProduct, body: s.numberProduct,
		otherwise: "mulUneven(p, q)",
	})

	s.line(`// addMul adds p·q to v if sign is 0, and subtracts it if sign is -1.
	func (v *Var) addMul(p, q Number, sign int64) {
		a, b, sum := p.cell(), q.cell(), v.value.cell().WordsIn(&v.buffer)
		opposed := a.SignBits() ^ b.SignBits() ^ sign ^ v.value.cell().SignBits()
		if a.IsInt64() && b.IsInt64() && len(sum) >= 2 {
			// The signs are often random, so no branch depends on them.
			hi, lo := multiplyInt64s(a.Int64(), b.Int64())
			mask := word.Word(opposed >> 63)
			lo, carry := word.Add(sum[0], lo^mask, mask&1)
			hi, carry = word.Add(sum[1], hi^mask, carry)
			if len(sum) == 2 {
				if carry == mask&1 && hi != 0 {
					sum[0], sum[1] = lo, hi
					return
				}
			} else if third, out := word.Add(sum[2], mask, carry); out == mask&1 && third != 0 {
				sum[0], sum[1], sum[2] = lo, hi, third
				return
			}
		} else if a.Length() == b.Length() && a.HasWords() && b.HasWords() {`)
	s.numberCases(numberFace{
		name: "addMul", parameters: "sum []word.Word, opposed int64", arguments: "sum, opposed",
		longest: longestAddedProduct, body: s.addedProduct, otherwise: "v.addMulUneven(p, q, sign)", mayDecline: true,
	})
}

// A numberFace is one operation on the words x and y of two Numbers.
type numberFace struct {
	name, parameters, arguments string // of the functions for longer cases, after x and y
	longest                     int
	body                        func(n int, done string)
	otherwise                   string
	mayDecline                  bool // then it has no result, and its body ends in done unless it declines
}

// numberCases writes the switch on the length, the end of the function that it is in, and the longer cases.
func (s *source) numberCases(f numberFace) {
	result, call, otherwise := "Number", "return %s", "return "+f.otherwise
	if f.mayDecline {
		result, call, otherwise = "(done bool)", "if %s {\nreturn\n}", f.otherwise
	}
	s.line("switch a.Length() {")
	for n := 1; n <= f.longest; n++ {
		s.line("case %d:\nx, y := (*[%[1]d]word.Word)(a.Pointer()), (*[%[1]d]word.Word)(b.Pointer())", n)
		if n <= longestInPlace {
			f.body(n, "return")
		} else {
			s.line(call, fmt.Sprintf("%s%d(x, y, %s)", f.name, n, f.arguments))
		}
	}
	s.line("}\n}\n%s\n}\n", otherwise)
	for n := longestInPlace + 1; n <= f.longest; n++ {
		s.line("func %s%d(x, y *[%[2]d]word.Word, %s) %s {", f.name, n, f.parameters, result)
		if f.body(n, "return true"); f.mayDecline {
			s.line("return false")
		}
		s.line("}\n")
	}
}

func ofArray(operand string, _ int) string { return operand }

// numberSum takes a word for the carry only if there may be one, or if the allocator would round up to it anyway.
// Two single words past an int64 always carry.
func (s *source) numberSum(n int, _ string) {
	s.line("var w, k uint64")
	if n == 3 || n%2 == 0 {
		s.line("if x[%d] < ^y[%[1]d] {\nz := new([%d]word.Word)", n-1, n)
		s.chain(ofArray, "Add", n)
		s.line("return bignum(sign, z[:], %d)\n}", n)
	}
	s.line("z := new([%d]word.Word)", n+1)
	s.chain(ofArray, "Add", n)
	s.line("z[%d] = word.Word(k)\nreturn bignum(sign, z[:], %[1]d+int(k))", n)
}

func (s *source) numberProduct(n int, _ string) {
	s.newProduct(n)
	s.line("return bignum(sign, z[:], %d+int(min(z[%[1]d], 1)))", 2*n-1)
}

// newProduct declares z, and sets it to x·y.
func (s *source) newProduct(n int) {
	if s.line("z := new([%d]word.Word)", 2*n); n*n <= mostProducts {
		s.product(n, n)
	} else if n >= vectorProduct {
		s.line("nat.MulShort(z[:], x[:], y[:])")
	} else {
		s.line("if x == y {\nasm.SqrBasecase(z[:], x[:])\n} else {\nasm.MulBasecase(z[:], x[:], y[:])\n}")
	}
}

// addedProduct lets a sum of 2n - 1 words take a product whose top word is zero. The word above it doesn't change.
func (s *source) addedProduct(n int, done string) {
	s.line("if len(sum) >= %d && cap(sum) >= %d {", 2*n-1, 2*n)
	s.newProduct(n)
	s.line(`if len(sum) >= %d && absorbs(sum, %[1]d, z[%[2]d], opposed < 0) ||
			len(sum) == %[2]d && z[%[2]d] == 0 && absorbs(sum, %[2]d, z[%[3]d], opposed < 0) {
		var w, k uint64`, 2*n, 2*n-1, 2*n-2)
	operands := func(name string, n int) string {
		if name == "y" {
			return "z"
		}
		return ofWords(fmt.Sprintf("sum[:%d]", n), n)
	}
	s.line("if opposed < 0 {")
	s.chain(operands, "Sub", 2*n)
	s.line("k = -k\n} else {")
	s.chain(operands, "Add", 2*n)
	s.line("}\nif len(sum) > %d {\nsum[%[1]d] += word.Word(k)\n}\n%s\n}\n}", 2*n, done)
}
