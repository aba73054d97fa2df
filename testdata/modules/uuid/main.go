package main

import (
	"encoding/json"
	"fmt"
	"math/rand"

	"github.com/google/uuid"
)

func main() {
	name := []byte("example.org")
	fmt.Println(uuid.NewSHA1(uuid.NameSpaceDNS, name), uuid.NewMD5(uuid.NameSpaceURL, name).URN())
	fmt.Println(uuid.NewRandomFromReader(rand.New(rand.NewSource(1))))
	for _, id := range []uuid.UUID{uuid.New(), uuid.Must(uuid.NewV7()), uuid.Must(uuid.NewUUID())} {
		fmt.Println(id.Version(), id.Variant(), uuid.MustParse(id.String()) == id)
	}
	fmt.Println(uuid.Parse("6ba7b810-9dad"))
	fmt.Println(uuid.NameSpaceOID.Time().UnixTime())
	text, err := json.Marshal(map[uuid.UUID]uuid.NullUUID{uuid.Max: {}, uuid.Nil: {UUID: uuid.NameSpaceX500, Valid: true}})
	fmt.Println(string(text), err)
}
