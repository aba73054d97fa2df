package main

import (
	"encoding/json"
	"errors"
	"os"
	"sync"
)

var (
	ErrUnknown = errors.New("no such item")
	ErrSoldOut = errors.New("sold out")
)

type Item struct {
	Price int `json:"price"`
	Stock int `json:"stock"`
}

// Store stands for the database.
type Store struct {
	mu    sync.Mutex
	items map[string]Item
}

func OpenStore(file string) (*Store, error) {
	text, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	s := new(Store)
	return s, json.Unmarshal(text, &s.items)
}

func (s *Store) Item(name string) (Item, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	item, ok := s.items[name]
	if !ok {
		return item, ErrUnknown
	}
	return item, nil
}

func (s *Store) SetPrice(name string, price int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	item := s.items[name]
	item.Price = price
	s.items[name] = item
}

// Take removes one of an item from the stock.
func (s *Store) Take(name string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	item := s.items[name]
	if item.Stock <= 0 {
		return ErrSoldOut
	}
	item.Stock--
	s.items[name] = item
	return nil
}
