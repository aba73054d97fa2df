// A hash is available if its package is imported, however indirectly.
package main

import (
	"crypto"
	"fmt"
	_ "net/http"
)

func main() {
	fmt.Println(crypto.SHA256.Available(), crypto.MD5.Available(), crypto.SHA384.Available(), crypto.MD4.Available())
	fmt.Printf("%x\n", crypto.SHA1.New().Sum(nil))
}
