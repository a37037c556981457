// Package text generates the base cases of conversion to and from text.
package text

import "github.com/numtower/numtower/gen_asm/kernel"

// Family converts between decimal text and groups of digits, and between groups and words.
var Family = kernel.Family{Name: "text", Kernels: []kernel.Kernel{
	{
		Name: "ReadDecimal", Signature: "(groups []word.Word, text string) word.Word", ADX: readDecimalADX, ARM64: readDecimalARM64,
		Doc: "sets each group to the value of the next 19 digits of text, and returns 0.\n" +
			"If one of those bytes is not a digit it returns 1, leaving rubbish in groups.",
	},
	{
		Name: "SpellDecimal", Signature: "(text []byte, groups []word.Word)", ADX: spellDecimalADX, ARM64: spellDecimalARM64,
		Doc: "writes each group, which is below 10^19, to the next 19 bytes of text.",
	},
	{
		Name: "JoinGroups", Signature: "(z []word.Word, base word.Word)", ADX: joinADX, ARM64: joinARM64,
		Doc: "replaces the digits in z, which are in the base and most significant first, by their value.",
	},
	{
		Name: "SplitGroups", Signature: "(groups, x []word.Word, base, reciprocal word.Word)", ADX: splitADX, ARM64: splitARM64,
		Doc: "sets the len(x) + 1 groups to the digits of x in the base, most significant first.\n" +
			"It needs B^len(x) ≤ base^(len(x)+1), and word.Reciprocal of the base shifted up to a whole word.",
	},
	{
		Name: "PeelGroups", Signature: "(groups, f []word.Word, base word.Word)", ADX: peelADX, ARM64: peelARM64,
		Doc: "sets groups to the leading digits, in the base, of the fraction f/B^len(f), and spoils f.\n" +
			"They are exact for a fraction that is lower by less than len(groups)/B in the place of the last digit.",
	},
}}
