package main

import (
	"fmt"
	"net"
)

func main() {
	all, err := net.Interfaces()
	for _, card := range all {
		if addresses, _ := card.Addrs(); card.Flags&net.FlagLoopback != 0 {
			named, _ := net.InterfaceByName(card.Name)
			fmt.Println(addresses[0].(*net.IPNet).IP.IsLoopback(), named.Index == card.Index, err)
			break
		}
	}
	fmt.Println(net.InterfaceByName("no such card"))
	fmt.Println(net.FlagUp|net.FlagMulticast, net.Flags(0))
}
