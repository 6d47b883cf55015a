"""What wood is worth when every row has a price. The bound, the search and the flows all ask that."""
