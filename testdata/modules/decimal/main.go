package main

import (
	"encoding/json"
	"fmt"

	"github.com/shopspring/decimal"
)

func main() {
	price := decimal.RequireFromString("136.02")
	total := price.Mul(decimal.NewFromInt(3)).Mul(decimal.NewFromFloat(1.08875))
	fmt.Println(total, total.StringFixedBank(2), total.Div(decimal.NewFromInt(7)), total.Mod(price), total.Neg().Floor())
	fmt.Println(decimal.NewFromFloat(0.1).Add(decimal.NewFromFloat32(0.2)), decimal.New(15, 30), price.Pow(decimal.NewFromInt(12)))
	fmt.Println(price.Ln(20))
	fmt.Println(decimal.NewFromInt(2).ExpTaylor(25))
	fmt.Println(price.Sin().Round(12), price.Rat(), price.InexactFloat64(), price.BigFloat())
	fmt.Println(decimal.NewFromString("1.2.3"))

	var order struct {
		Amount decimal.Decimal
		Tip    decimal.NullDecimal
	}
	err := json.Unmarshal([]byte(`{"Amount": 12345678901234567890.125, "Tip": null}`), &order)
	text, _ := json.Marshal(order)
	fmt.Println(string(text), err)
	fmt.Println(order.Amount.MarshalBinary())
	fmt.Println(order.Amount.Value())
}
