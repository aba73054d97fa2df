package main

import (
	"context"
	"encoding/json"
	"net"
	"net/http"
	"strconv"
	"sync"
	"time"
)

// grace is how long requests in progress may take once the shop is closing.
const grace = 30 * time.Second

type Order struct {
	ID    int    `json:"id"`
	Item  string `json:"item"`
	State string `json:"state"`
}

type Shop struct {
	store  *Store
	prices *Cache
	pool   *Pool

	mu     sync.Mutex
	orders []*Order
}

func NewShop(store *Store) *Shop {
	price := func(name string) (int, error) {
		item, err := store.Item(name)
		return item.Price, err
	}
	return &Shop{store: store, prices: NewCache(price), pool: NewPool(2)}
}

func (s *Shop) Handler() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /prices/{item}", s.getPrice)
	mux.HandleFunc("PUT /prices/{item}", s.putPrice)
	mux.HandleFunc("POST /orders/{item}", s.postOrder)
	mux.HandleFunc("GET /orders", s.getOrders)
	return mux
}

// Serve answers requests until ctx ends. It then lets those in progress finish, and fills every order that it took.
func (s *Shop) Serve(ctx context.Context, listener net.Listener) error {
	defer s.Close()
	server := &http.Server{Handler: s.Handler()}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	closing, cancel := context.WithTimeout(context.Background(), grace)
	defer cancel()
	return server.Shutdown(closing)
}

func (s *Shop) Close() { s.pool.Close() }

func (s *Shop) getPrice(w http.ResponseWriter, r *http.Request) {
	price, err := s.prices.Get(r.Context(), r.PathValue("item"))
	if err != nil {
		http.Error(w, err.Error(), http.StatusNotFound)
		return
	}
	json.NewEncoder(w).Encode(price)
}

func (s *Shop) putPrice(w http.ResponseWriter, r *http.Request) {
	price, err := strconv.Atoi(r.FormValue("to"))
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	s.store.SetPrice(r.PathValue("item"), price)
	s.prices.Forget(r.PathValue("item"))
}

func (s *Shop) postOrder(w http.ResponseWriter, r *http.Request) {
	order := s.newOrder(r.PathValue("item"))
	if err := s.pool.Submit(func() { s.fill(order) }); err != nil {
		s.setState(order, "refused")
		http.Error(w, err.Error(), http.StatusServiceUnavailable)
		return
	}
	w.WriteHeader(http.StatusAccepted)
	json.NewEncoder(w).Encode(order.ID)
}

func (s *Shop) getOrders(w http.ResponseWriter, _ *http.Request) {
	json.NewEncoder(w).Encode(s.Orders())
}

func (s *Shop) newOrder(item string) *Order {
	s.mu.Lock()
	defer s.mu.Unlock()
	order := &Order{ID: len(s.orders) + 1, Item: item, State: "waiting"}
	s.orders = append(s.orders, order)
	return order
}

func (s *Shop) fill(order *Order) {
	if err := s.store.Take(order.Item); err != nil {
		s.setState(order, err.Error())
	} else {
		s.setState(order, "filled")
	}
}

func (s *Shop) setState(order *Order, state string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	order.State = state
}

// Orders returns copies, which the workers will not change.
func (s *Shop) Orders() []*Order {
	s.mu.Lock()
	defer s.mu.Unlock()
	copies := make([]*Order, len(s.orders))
	for i, order := range s.orders {
		copies[i] = new(*order)
	}
	return copies
}
