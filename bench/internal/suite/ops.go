package suite

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/numtower/numtower/bench/internal/workload"
	"github.com/numtower/numtower/internal/nat"
)

// An Op is an operation or a whole workload.
type Op struct {
	Name  string // on the command line
	Title string // in benchmark names
	Group string
	Unit  string // what a size counts
	Sizes []int  // the default ones
	Least int

	// Check, if there is one, judges a result without another library's help.
	Check func(size int, result string) error

	most       int                        // if the limit on a number's size is not the only one
	longest    func(size float64) float64 // the bits of the longest number, or of all if there are many
	fill       filler
	columnBits int
	batch      int // unless 0, the one operand is whole columns of this length
}

// The groups.
const (
	Engine    = "engine"
	Short     = "short"
	Tower     = "tower"
	Loops     = "loops"
	Decimal   = "decimal"
	Rat       = "rat"
	Float     = "float"
	Functions = "functions"
	Modular   = "modular"
	Primes    = "primes"
	Workloads = "workloads"
)

// Groups lists the groups.
var Groups = []string{Engine, Short, Tower, Loops, Decimal, Rat, Float, Functions, Modular, Primes, Workloads}

var (
	engineSizes   = []int{256, 1024, 4096, 16384, 65536, 262144, 1048576}
	shortSizes    = []int{60, 128, 256, 512, 1024}
	ratSizes      = []int{60, 256, 4096}
	floatSizes    = []int{64, 256, 4096, 65536}
	functionSizes = []int{64, 256, 1024, 16384}
	modularSizes  = []int{64, 256, 1024, 2048}
)

const (
	vectorLength  = 64
	primesLength  = 8    // the time varies from one number to the next, so every sample takes the same ones
	mostPrimeBits = 8192 // no limit on time applies while the operands are found
)

// Ops lists every operation.
var Ops = []*Op{
	onBits(Engine, "add", "Add", numbers(1, 1), straightBits, engineSizes...),
	onBits(Engine, "mul", "Mul", numbers(1, 1), straightBits, engineSizes...),
	onBits(Engine, "sqr", "Sqr", numbers(1), straightBits, engineSizes...),
	onBits(Engine, "mul-lopsided", "MulLopsided", numbers(1, 0.1), straightBits, engineSizes[1:]...),
	onBits(Engine, "divmod", "DivMod", numbers(2, 1), branchyBits, engineSizes...),
	onBits(Engine, "gcd", "GCD", numbers(1, 1), branchyBits, engineSizes...),
	onBits(Engine, "sqrt", "Sqrt", numbers(2), branchyBits, engineSizes...),
	onBits(Engine, "expmod", "ExpMod", numbers(1, 1, 1), powerBits, 256, 512, 1024, 2048, 4096, 8192),
	onBits(Engine, "format", "Format", numbers(1), branchyBits, engineSizes...),
	onBits(Engine, "parse", "Parse", numerals, branchyBits, engineSizes...),

	onBits(Short, "short-add", "ShortAdd", numbers(1, 1), straightBits, shortSizes...),
	onBits(Short, "short-sub", "ShortSub", numbers(1, 1), straightBits, shortSizes...),
	onBits(Short, "short-aliased", "ShortAliased", numbers(1), straightBits, shortSizes...),
	onBits(Short, "short-mul", "ShortMul", numbers(1, 1), straightBits, shortSizes...),
	onBits(Short, "short-unequal", "ShortUnequal", numbers(1, 0.375), straightBits, shortSizes...),
	onBits(Short, "short-sqr", "ShortSqr", numbers(1), straightBits, shortSizes...),
	onBits(Short, "short-divmod", "ShortDivMod", numbers(2, 1), branchyBits, shortSizes...),
	onBits(Short, "short-gcd", "ShortGCD", numbers(1, 1), branchyBits, shortSizes...),
	onBits(Short, "short-gcdext", "ShortGCDExt", numbers(1, 1), branchyBits, shortSizes...),
	onBits(Short, "short-modinv", "ShortModInv", invertibles, branchyBits, shortSizes...),
	onBits(Short, "short-sqrt", "ShortSqrt", numbers(2), branchyBits, shortSizes...),
	onBits(Short, "short-expmod", "ShortExpMod", numbers(1, 1, 1), powerBits, shortSizes...),

	onBits(Tower, "int-add", "IntAdd", numbers(1, 1), straightBits, 29, 60, 256, 4096),
	onBits(Tower, "int-mul", "IntMul", numbers(1, 1), straightBits, 29, 60, 256, 4096),
	onBits(Tower, "ratio-add", "RatioAdd", fractions, branchyBits, 14, 60, 256, 4096),
	onBits(Tower, "ratio-mul", "RatioMul", fractions, branchyBits, 14, 60, 256, 4096),

	onBits(Loops, "var-add", "VarAdd", numbers(1), straightBits, 60, 256, 1024),
	onBits(Loops, "var-addmul", "VarAddMul", numbers(1, 1), straightBits, 60, 256, 1024),
	harmonic(Loops, "var-harmonic", "VarHarmonic", 100, 5000),
	hilbert(Loops, "var-hilbert", "VarHilbert", 12, 60),

	onAmounts("decimal-add", "DecimalAdd"),
	onAmounts("decimal-mul", "DecimalMul"),
	onAmounts("decimal-parse", "DecimalParse"),
	onAmounts("decimal-format", "DecimalFormat"),

	onBits(Rat, "rat-add", "RatAdd", fractions, branchyBits, ratSizes...),
	onBits(Rat, "rat-mul", "RatMul", fractions, branchyBits, ratSizes...),
	onBits(Rat, "rat-format", "RatFormat", fractions, branchyBits, ratSizes...),
	onBits(Rat, "rat-parse", "RatParse", fractionNumerals, branchyBits, ratSizes...),

	onBits(Float, "float-add", "FloatAdd", numbers(1, 1), straightBits, floatSizes...),
	onBits(Float, "float-mul", "FloatMul", numbers(1, 1), straightBits, floatSizes...),
	onBits(Float, "float-quo", "FloatQuo", numbers(1, 1), straightBits, floatSizes...),
	onBits(Float, "float-sqrt", "FloatSqrt", numbers(1), straightBits, floatSizes...),
	onBits(Float, "float-format", "FloatFormat", numbers(1), straightBits, floatSizes...),
	onBits(Float, "float-parse", "FloatParse", floatNumerals, straightBits, floatSizes...),

	onBits(Functions, "float-exp", "FloatExp", numbers(1), powerBits, functionSizes...),
	onBits(Functions, "float-log", "FloatLog", numbers(1), powerBits, functionSizes...),
	onBits(Functions, "float-sin", "FloatSin", numbers(1), powerBits, functionSizes...),
	onBits(Functions, "float-atan", "FloatAtan", numbers(1), powerBits, functionSizes...),
	onBits(Functions, "float-pow", "FloatPow", numbers(1, 1), powerBits, functionSizes...),

	onBits(Modular, "mod-mul", "ModMul", residues, straightBits, modularSizes...),
	onVectors("vector-mul", "VectorMul"),
	onVectors("vector-exp", "VectorExp"),
	onVectors("vector-inverse", "VectorInverse"),
	onVectors("multiexp", "MultiExp"),

	onPrimes("prime", "Prime", primes, 64, 256, 1024, 2048),
	onPrimes("next-prime", "NextPrime", numbers(1), 64, 256, 1024),
	onBits(Primes, "jacobi", "Jacobi", numbers(1, 1), straightBits, 64, 256, 4096, 65536),

	{
		Name: "pi", Title: "Pi", Group: Workloads, Unit: "digits", Sizes: []int{1_000_000}, Least: 10,
		Check: workload.CheckPi, longest: times(11),
	},
	{
		Name: "fibonacci", Title: "Fibonacci", Group: Workloads, Unit: "index", Sizes: []int{10_000_000}, Least: 1,
		Check: workload.CheckFibonacci, longest: times(0.7),
	},
	{
		Name: "factorial", Title: "Factorial", Group: Workloads, Unit: "factors", Sizes: []int{200_000}, Least: 1,
		Check: workload.CheckFactorial, longest: func(n float64) float64 { return n * math.Log2(n) },
	},
	{
		Name: "lucas-lehmer", Title: "LucasLehmer", Group: Workloads, Unit: "bits", Sizes: []int{21701}, Least: 3,
		Check: workload.CheckLucasLehmer, longest: times(2), most: workload.MaxMersenneExponent,
	},
	harmonic(Workloads, "harmonic", "Harmonic", 5000),
	hilbert(Workloads, "hilbert", "Hilbert", 60),
	{
		Name: "ledger", Title: "Ledger", Group: Workloads, Unit: "rows", Sizes: []int{10_000_000}, Least: 1,
		Check: workload.CheckLedger, longest: times(0), most: math.MaxInt32,
	},
}

func onBits(group, name, title string, fill filler, columnBits int, sizes ...int) *Op {
	return &Op{
		Name: name, Title: title, Group: group, Unit: "bits", Sizes: sizes, Least: 2,
		longest: times(2), fill: fill, columnBits: columnBits,
	}
}

func onAmounts(name, title string) *Op {
	return &Op{
		Name: name, Title: title, Group: Decimal, Unit: "digits", Sizes: []int{7, 18, 36}, Least: AmountPlaces + 1,
		longest: times(7), fill: amounts, columnBits: straightBits,
	}
}

func onVectors(name, title string) *Op {
	op := onBits(Modular, name, title, residues, 0, modularSizes...)
	op.batch, op.longest = vectorLength, times(vectorLength)
	return op
}

func onPrimes(name, title string, fill filler, sizes ...int) *Op {
	op := onBits(Primes, name, title, fill, 0, sizes...)
	op.batch, op.most = primesLength, mostPrimeBits
	return op
}

func harmonic(group, name, title string, sizes ...int) *Op {
	return &Op{Name: name, Title: title, Group: group, Unit: "terms", Sizes: sizes, Least: 1, Check: workload.CheckHarmonic, longest: times(3)}
}

func hilbert(group, name, title string, sizes ...int) *Op {
	return &Op{
		Name: name, Title: title, Group: group, Unit: "rows", Sizes: sizes, Least: 1,
		Check: workload.CheckHilbert, longest: func(n float64) float64 { return n * n * (n + 100) / 4 },
	}
}

func times(factor float64) func(float64) float64 {
	return func(size float64) float64 { return factor * size }
}

// Find returns the operation with a name or a title, in any case, or nil.
func Find(name string) *Op {
	for _, op := range Ops {
		if strings.EqualFold(name, op.Name) || strings.EqualFold(name, op.Title) {
			return op
		}
	}
	return nil
}

// Select returns the operations that names call for, each once. A name may also be a group, or "all".
func Select(names ...string) ([]*Op, error) {
	var ops []*Op
	for _, name := range names {
		named, known := Find(name), false
		for _, op := range Ops {
			if op == named || strings.EqualFold(name, op.Group) || strings.EqualFold(name, "all") {
				if known = true; !slices.Contains(ops, op) {
					ops = append(ops, op)
				}
			}
		}
		if !known {
			return nil, fmt.Errorf("unknown operation %q: choose from %s, or the groups %s, all",
				name, strings.Join(Convert(Ops, func(op *Op) string { return op.Name }), ", "), strings.Join(Groups, ", "))
		}
	}
	return ops, nil
}

// copiesPerLibrary bounds the memory of one library, as a multiple of the longest number: operands, results, text,
// transforms, and the garbage collector's slack.
const copiesPerLibrary = 24

// At returns the operation at a size, or the reason why that many libraries can't run it in that many bytes.
func (op *Op) At(size int64, libraries int, memory uint64) (Case, error) {
	longest := op.longest(float64(size))
	need := longest / 8 * copiesPerLibrary * float64(libraries)
	var cause string
	switch {
	case size < int64(op.Least):
		cause = fmt.Sprintf("the least size is %d", op.Least)
	case op.most > 0 && size > int64(op.most):
		cause = fmt.Sprintf("the greatest size is %d", op.most)
	case need > float64(memory):
		cause = fmt.Sprintf("it needs about %.1f GiB of memory, and there is %.1f GiB", need/(1<<30), float64(memory)/(1<<30))
	case longest > nat.MaxBits:
		cause = fmt.Sprintf("it needs numbers past the limit of %d bits", uint64(nat.MaxBits))
	default:
		return Case{op, int(size)}, nil
	}
	return Case{}, fmt.Errorf("%s at %d %s is refused: %s", op.Name, size, op.Unit, cause)
}
