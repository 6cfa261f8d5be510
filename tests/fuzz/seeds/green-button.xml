<feed xmlns:e="http://naesb.org/espi"><e:ReadingType><e:uom>72</e:uom><e:powerOfTenMultiplier>-1</e:powerOfTenMultiplier></e:ReadingType>
<e:IntervalReading><e:start>1704067200</e:start><e:value>20000</e:value></e:IntervalReading>
<e:IntervalReading><e:start>1704070800</e:start><e:value>40000</e:value></e:IntervalReading></feed>
