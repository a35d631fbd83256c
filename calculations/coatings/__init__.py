"""What a gallon of each product holds: from its data sheet, through its mix, as applied."""
