"""What may go wrong in a network, whatever its model: loss, crashes and delays."""
