package money

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	iso "github.com/bojanz/currency"
	"golang.org/x/text/currency"
	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// customary has what people write for a currency, beside the libraries' symbols. The list is model-written.
var customary = map[string]string{
	"AED": "Dh Dhs درهم", "ARS": "AR$", "BAM": "КМ", "BDT": "Tk টাকা", "BGN": "лв. lv", "BHD": "BD", "BYN": "руб. р.",
	"CAD": "C$ Can$ CDN$", "CHF": "Fr. SFr. Frs. Franken", "CNY": "元 圆 块 RMB RMB¥ 人民币", "COP": "COL$", "CZK": "Kc",
	"DJF": "Fdj", "DKK": "kr. Dkr", "EGP": "LE L.E. E£ جنيه", "ETB": "Br birr", "EUR": "euro euros", "GBP": "stg UK£",
	"GHS": "₵ GH¢", "HKD": "元 港元", "HUF": "forint", "ILS": `NIS ש"ח ש״ח`, "INR": "Rs Re ₨ रु रू", "IRR": "﷼",
	"ISK": "Ikr", "JOD": "JD", "JPY": "円 yen", "KES": "Kshs Sh", "KGS": "\u20c0 som", "KRW": "원 won", "KWD": "KD",
	"KZT": "тг тенге", "LKR": "Rs ₨ රු", "LSL": "M", "MAD": "DH Dhs", "MDL": "lei", "MKD": "den.", "MMK": "Ks",
	"MRU": "UM", "MXN": "Mex$ M.N.", "NGN": "N", "NOK": "kr. Nkr", "NPR": "Rs ₨ रु रू", "OMR": "RO", "PAB": "B/.",
	"PEN": "S/.", "PHP": "P", "PKR": "₨", "PLN": "zl", "QAR": "QR", "RON": "lei leu", "RSD": "дин. din. РСД",
	"RUB": "руб. р.", "SAR": "SR ﷼ ريال \u20c1", "SEK": "kr. Skr", "SGD": "S$", "THB": "บาท baht", "TRY": "TL",
	"TWD": "元 NTD", "UAH": "грн.", "USD": "U$S U$ U.S.$", "UYU": "$U", "UZS": "so'm сум сўм", "VES": "Bs.",
	"VND": "đ Đ VNĐ đồng", "XAF": "CFA F", "XOF": "CFA F", "XPF": "F",
}

// symbol returns what the locale itself writes for a currency, as a name.
func (r *rules) symbol(code string) string {
	symbol, _ := iso.GetSymbol(code, r.place)
	return asName(symbol)
}

func asName(symbol string) string { return strings.ReplaceAll(plain(symbol), " ", "") }

// cachedNames maps a known code to the result of findNames.
var cachedNames sync.Map

// namesOf returns a currency's code and symbols, with a locale's own. The longest come first, since one may contain
// another, as MOP$ does.
func namesOf(code, own string) []string {
	cached, ok := cachedNames.Load(code)
	if !ok {
		cached, _ = cachedNames.LoadOrStore(strings.Clone(code), findNames(code))
	}
	names := cached.([]string)
	if own == "" || slices.Contains(names, own) {
		return names
	}
	return longestFirst(append(slices.Clip(names), own))
}

// findNames gathers the symbols of a currency at home and abroad, wide and narrow.
func findNames(code string) []string {
	symbols := strings.Fields(customary[code])
	unit, unlisted := currency.ParseISO(code)
	for _, id := range append(homes(code), "en", "en-001", "fr") {
		symbol, _ := iso.GetSymbol(code, iso.NewLocale(id))
		symbols = append(symbols, symbol)
		if unlisted == nil {
			p := message.NewPrinter(language.Make(id))
			symbols = append(symbols, p.Sprint(currency.Symbol(unit)), p.Sprint(currency.NarrowSymbol(unit)))
		}
	}
	names := []string{code}
	for _, symbol := range symbols {
		name := asName(symbol)
		if _, isCode := iso.GetDigits(name); isCode || name == "" {
			continue
		}
		names = append(names, name, strings.TrimSuffix(name, "."))
		if utf8.RuneCountInString(name) == 1 && strings.ContainsAny(name, "$£¥") { // many share these, so the country is added
			names = append(names, code[:2]+name, name+code[:2], code+name, name+code)
		}
	}
	return slices.Compact(longestFirst(names))
}

// homes returns the locales of the countries that use a currency, in their main languages, English, French and Spanish.
func homes(code string) (ids []string) {
	for i := range 26 * 26 {
		country := string([]byte{'A' + byte(i/26), 'A' + byte(i%26)})
		if used, _ := iso.ForCountryCode(country); used == code {
			lang, _ := language.Make("und-" + country).Base()
			ids = append(ids, lang.String()+"-"+country, "en-"+country, "fr-"+country, "es-"+country)
		}
	}
	return ids
}

func longestFirst(names []string) []string {
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
	return names
}
